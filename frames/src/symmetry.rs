//! A frame's automorphisms, and the items that stand for their images under them.

use minclue_grid::band::{ORDERS, three};
use rustc_hash::FxHashMap;

use crate::Frame;
use crate::band::{Band, Item};
use crate::filling::Filling;
use crate::slots::Slots;

/// A relabelling, and orders of the bands, the stacks and their columns, that map a frame onto
/// itself. Rows keep their places in their bands.
#[derive(Clone, Copy)]
struct Automorphism {
    /// Where each band goes.
    bands: [usize; 3],
    /// Where each slot goes, in every band. That leaves no choice for the columns.
    slots: [u8; Slots::COUNT],
}

/// A group of automorphisms of a frame.
pub(crate) struct Symmetry {
    group: Vec<Automorphism>,
    /// For each band, its fillings and the position of each.
    fillings: [(Vec<Filling>, FxHashMap<Filling, usize>); 3],
    /// For each band and filling: `None` if an automorphism that keeps all bands in place maps it
    /// to an earlier filling, and else the others of those that map it to itself.
    fixing: [Vec<Option<Vec<Automorphism>>>; 3],
}

impl Automorphism {
    const IDENTITY: Self = {
        let (mut slots, mut slot) = ([0; Slots::COUNT], 0);
        while slot < Slots::COUNT {
            slots[slot] = slot as u8;
            slot += 1;
        }
        Self { bands: [0, 1, 2], slots }
    };

    #[inline(always)]
    fn map(&self, slots: Slots) -> Slots {
        Slots(slots.iter().fold(0, |image, slot| image | 1 << self.slots[slot]))
    }
}

/// All the automorphisms of a frame.
///
/// A digit's *address* is its column in each of the nine boxes. Orders of the bands, stacks and
/// columns move the addresses, and a relabelling must take each digit to one that has its new address.
fn automorphisms(frame: &Frame) -> Vec<Automorphism> {
    let column = |digit: usize, sets: [u16; 3]| sets.iter().position(|set| set >> digit & 1 == 1);
    let addresses: [_; 9] = std::array::from_fn(|digit| {
        frame.bands.map(|band| band.map(|sets| column(digit, sets).expect("a box has every digit")))
    });
    let mut group = Vec::new();
    for (bands, stacks) in ORDERS.into_iter().flat_map(|bands| ORDERS.map(|stacks| (bands, stacks)))
    {
        // The address that digit 0 gets settles the order of the columns.
        for target in (0..9).filter(|&target| !addresses[..target].contains(&addresses[target])) {
            let mut columns = [[0; 3]; 3];
            for (band, stack) in (0..9).map(|index| (index / 3, index % 3)) {
                columns[stack][addresses[0][band][stack]] =
                    addresses[target][bands[band]][stacks[stack]];
            }
            let may_become = |digit: usize, image: usize| {
                (0..9).map(|index| (index / 3, index % 3)).all(|(band, stack)| {
                    columns[stack][addresses[digit][band][stack]]
                        == addresses[image][bands[band]][stacks[stack]]
                })
            };
            relabellings(&may_become, &mut Vec::new(), &mut |digits| {
                let slots = std::array::from_fn(|at| (9 * stacks[at / 9] + digits[at % 9]) as u8);
                group.push(Automorphism { bands, slots });
            });
        }
    }
    group
}

/// Visits every way to go on from these `images` of the first digits.
fn relabellings(
    may_become: &impl Fn(usize, usize) -> bool,
    images: &mut Vec<usize>,
    visit: &mut impl FnMut(&[usize]),
) {
    if images.len() == 9 {
        return visit(images);
    }
    for image in 0..9 {
        if !images.contains(&image) && may_become(images.len(), image) {
            images.push(image);
            relabellings(may_become, images, visit);
            images.pop();
        }
    }
}

impl Symmetry {
    /// All the automorphisms of a `frame` whose `bands` have all their fillings, or only the
    /// identity if there is none.
    pub fn new(frame: Option<&Frame>, bands: &[Band; 3]) -> Self {
        let group = frame.map_or(vec![Automorphism::IDENTITY], automorphisms);
        let fillings = bands.each_ref().map(|band| {
            let positions = band.fillings.iter().map(|filling| filling.unordered()).zip(0..);
            (band.fillings.clone(), positions.collect())
        });
        let mut symmetry = Self { group, fillings, fixing: Default::default() };
        symmetry.fixing = three(|band| {
            (0..bands[band].fillings.len()).map(|filling| symmetry.fixing(band, filling)).collect()
        });
        symmetry
    }

    fn fixing(&self, band: usize, filling: usize) -> Option<Vec<Automorphism>> {
        let mut fixing = Vec::new();
        for each in self.group.iter().filter(|each| each.bands == Automorphism::IDENTITY.bands) {
            let image = self.map_filling(each, band, filling);
            if image < filling {
                return None;
            } else if image == filling && each.slots != Automorphism::IDENTITY.slots {
                fixing.push(*each);
            }
        }
        Some(fixing)
    }

    fn map_filling(&self, each: &Automorphism, band: usize, filling: usize) -> usize {
        let image = Filling(self.fillings[band].0[filling].0.map(|row| each.map(row)));
        self.fillings[each.bands[band]].1[&image.unordered()]
    }

    /// The orders of the bands that automorphisms make of `order`, itself among them.
    pub fn orders_like(&self, order: [usize; 3]) -> impl Iterator<Item = [usize; 3]> {
        self.group.iter().map(move |each| order.map(|band| each.bands[band]))
    }

    /// Which clues of a filling are *leaders*: least among their images under the automorphisms
    /// that keep all bands in place. `None` if none are.
    #[inline(always)]
    pub fn leaders(&self, band: usize, filling: usize) -> Option<Leaders<'_>> {
        self.fixing[band][filling].as_deref().map(Leaders)
    }

    /// The images of an item in each band, sorted and each once.
    pub fn images(&self, items: [Item; 3]) -> Vec<[Item; 3]> {
        let image = |each: &Automorphism| {
            let mut image = items;
            for (band, item) in items.into_iter().enumerate() {
                let filling = self.map_filling(each, band, item.filling());
                image[each.bands[band]] = Item::new(filling, each.map(item.slots));
            }
            image
        };
        let mut images: Vec<_> = self.group.iter().map(image).collect();
        images.sort_unstable();
        images.dedup();
        images
    }

    /// The number of automorphisms.
    pub fn len(&self) -> usize {
        self.group.len()
    }
}

/// Tells the leaders among the clues of one filling.
#[derive(Clone, Copy)]
pub(crate) struct Leaders<'a>(&'a [Automorphism]);

impl Leaders<'_> {
    /// Takes all clues for leaders.
    pub const ALL: Self = Self(&[]);

    pub fn are_all(self) -> bool {
        self.0.is_empty()
    }

    #[inline(always)]
    pub fn contains(self, slots: Slots) -> bool {
        self.0.iter().all(|each| slots <= each.map(slots))
    }
}
