#!/bin/bash
# Runs a campaign on a real one-node Slurm, cancels a task, submits again, and compares the
# results with a clean run. Then it submits a sample of frames in ways that could hide its job.
# The daemons run as root from a temporary folder, on 127.0.0.1 only.
set -euo pipefail

declare -r minclue=$(realpath "${MINCLUE:-target/release/minclue}")
declare -ri grids=${SLURM_TEST_GRIDS:-2000} units=20 array_size=4 patience_seconds=120
declare -ri controller_port=26817 node_port=26818

fail() { echo "slurm: $*" >&2; exit 1; }

if ((EUID != 0)); then
    echo "slurm: skipped, since its daemons need root"
    exit 0
fi
if ! command -v slurmctld slurmd sbatch munged ss jq | wc -l | grep -qx 6; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
        slurmctld slurmd slurm-client munge iproute2 jq >/dev/null
fi
# Told not to listen everywhere, Slurm listens on the address of the host's name.
if [[ $(getent ahostsv4 "$(hostname)" | awk 'NR == 1 { print $1 }') != 127.0.0.1 ]]; then
    [[ $(hostname) != localhost ]] || fail "localhost is not 127.0.0.1"
    exec unshare --uts bash -c 'hostname localhost && exec bash "$0"' "$0"
fi

declare -r root=$(mktemp -d) host=$(hostname -s)
declare -a daemons=()
export SLURM_CONF=$root/slurm.conf

stop() {
    local -ri status=$?
    set +e
    ((status == 0)) || tail -n 15 "$root"/*.log "$root"/*/slurm/logs/* >&2
    if ((${#daemons[@]} == 3)); then
        timeout 10 scancel --me
        for _ in {1..50}; do [[ -n $(timeout 5 squeue --noheader) ]] && sleep 0.2 || break; done
    fi
    ((${#daemons[@]} == 0)) || kill "${daemons[@]}"
    wait
    rm -rf "$root"
}
trap stop EXIT

# Waits until a command succeeds.
await() {
    local -ri deadline=$((SECONDS + patience_seconds))
    until "$@" 2>/dev/null; do
        ((SECONDS < deadline)) || fail "gave up waiting for: $*"
        sleep 0.2
    done
}

start_slurm() {
    chmod 755 "$root"
    mkdir "$root/state" "$root/spool"
    cat >"$SLURM_CONF" <<CONF
ClusterName=minclue
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$controller_port
SlurmdPort=$node_port
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$root/munge.socket
StateSaveLocation=$root/state
SlurmdSpoolDir=$root/spool
SlurmctldPidFile=$root/slurmctld.pid
SlurmdPidFile=$root/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=$array_size
NodeName=$host NodeAddr=127.0.0.1 CPUs=2
PartitionName=test Nodes=$host Default=YES State=UP
PartitionName=hidden Nodes=$host Hidden=YES State=UP
CONF
    mungekey --create --keyfile="$root/munge.key"
    munged --foreground --force --key-file="$root/munge.key" --socket="$root/munge.socket" \
        --pid-file="$root/munged.pid" --seed-file="$root/munged.seed" &>"$root/munged.log" &
    daemons+=($!)
    await test -S "$root/munge.socket"
    slurmctld -D &>"$root/slurmctld.log" &
    daemons+=($!)
    slurmd -D -N "$host" &>"$root/slurmd.log" &
    daemons+=($!)
    await node_is_idle
    local -r listening=$(ss -Hltn "sport = $controller_port or sport = $node_port" | awk '{ print $4 }' | sort | xargs)
    [[ $listening == "127.0.0.1:$controller_port 127.0.0.1:$node_port" ]] || fail "listening on $listening"
}

node_is_idle() { [[ $(sinfo --noheader --format=%T) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --all --noheader) ]]; }
submit() { "$minclue" campaign slurm "$farmed" --submit --time 10 --json; }
expect() { [[ -n $2 ]] && jq -e "$1" <<<"$2" >/dev/null || fail "expected $1 of ${2:0:400}"; }

declare -r clean=$root/clean farmed="$root/it's a \"\$campaign\" %j"
"$minclue" grids --random "$grids" --size 6 --seed 1 >"$root/grids.txt"
for folder in "$clean" "$farmed"; do
    "$minclue" campaign init "$folder" --grids "$root/grids.txt" --clues 8 --unit-size $((grids / units))
done
"$minclue" campaign run "$clean"
start_slurm

# Holding the lock of its last unit keeps task 0 running until it is cancelled, however fast it is.
mkdir -p "$farmed/work/unit-000004"
exec {lock}>"$farmed/work/unit-000004/lock"
flock "$lock"
declare -r first=$(submit)
expect ".tasks == $array_size and .units == $units" "$first"
expect '.job == null and .units_queued > 0' "$(submit)"
await test -e "$farmed/results/000/unit-000000.json"
scancel "$(jq .job <<<"$first")_0"
await queue_is_empty
exec {lock}>&-

declare -r halfway=$("$minclue" campaign status "$farmed" --json)
expect '.complete == false' "$halfway"
expect ".units == $units - $(jq .units_done <<<"$halfway") and .units <= 4" "$(submit)"
await queue_is_empty
expect '.complete and (.puzzles | length > 0)' "$("$minclue" campaign status "$farmed" --json)"
expect '.job == null and .units == 0' "$(submit)"
cmp <("$minclue" campaign results "$clean") <("$minclue" campaign results "$farmed")
echo "slurm: $grids grids, with a task cancelled, gave the results of a clean run"

# Of three calls at once, one submits. `-QH` holds the job, and keeps its number from minclue.
declare -r frames=$root/frames
"$minclue" campaign init "$frames" --frames --clues 9 --sample 2
submit_frames() {
    cd "$root"
    SQUEUE_PARTITION=test SQUEUE_NAMES=other SBATCH_ARRAY_INX=0 \
        "$minclue" campaign slurm "$frames" --submit --json --partition hidden --timeout 100 -- "$@"
}
declare -r calls=$(submit_frames -QH & submit_frames -QH & submit_frames --quiet --hold & wait)
expect 'length == 3 and map(select(.job) | .tasks) == [2]' "$(jq --slurp . <<<"$calls")"
(($(squeue --all --noheader --array | wc -l) == 2)) || fail "not 2 tasks: $(squeue --all)"
# Tasks that cannot open their logs say so where they were submitted, and still do their work.
rm -r "$frames/slurm/logs"
scontrol release "$(jq 'select(.job) | .job' <<<"$calls")"
await queue_is_empty
expect '.complete and .frames_done == 2' "$("$minclue" campaign status "$frames" --json)"
(($(grep -l 'cannot open the log' "$root"/minclue-*.log | wc -l) == 2)) || fail "no word of the logs"
echo "slurm: a sample of frames was submitted once by three calls, and ran without its logs"
