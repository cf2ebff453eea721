//! Operators that are one x86 intrinsic each.

/// Implements operators for `$Register`, a type that only a proof of its instruction set can make.
/// Every intrinsic named has to belong to that set.
macro_rules! operators {
    ($Register:ty:
     $($Op:ident $op:ident($other:ident: $Other:ty) = $intrinsic:ident($operand:expr);)*) => {$(
        impl $Op<$Other> for $Register {
            type Output = Self;

            #[inline(always)]
            fn $op(self, $other: $Other) -> Self {
                // SAFETY: `self` proves the instruction set of the intrinsics.
                Self(unsafe { $intrinsic(self.0, $operand) })
            }
        }
    )*};
}

pub(crate) use operators;
