#!/bin/bash
# Starts a private Slurm on loopback, bakes through `earshot slurm`, and stops it again.
# Needs slurm-wlm and munge. Run it from the project's root.
set -euo pipefail
earshot=$(realpath "${EARSHOT:-build/bin/earshot}")
PATH=$PATH:/usr/sbin
scratch=$(mktemp -d)
chmod 755 "$scratch"
cd "$scratch"
export SLURM_CONF=$scratch/slurm.conf
daemons=()

stop() {
  local status=$?
  ((status == 0)) || tail -n 15 ./*.log cache*/logs/* >&2 || true
  ((${#daemons[@]} < 3)) || timeout 10 scancel --me || true
  kill "${daemons[@]}" 2> /dev/null || true
  wait
  rm -rf "$scratch"
}
trap stop EXIT

await() {
  for _ in {1..600}; do
    "$@" && return
    sleep 0.2
  done
  echo "FAIL: gave up waiting for: $*" >&2
  exit 1
}

expect() {
  "${@:2}" || { echo "FAIL $1" >&2; exit 1; }
  echo "ok   $1"
}

free_port() {
  local port=$1
  while grep -qs ":$(printf %04X "$port") " /proc/net/tcp /proc/net/tcp6; do ((++port)); done
  echo "$port"
}

start_slurm() {
  local host user
  host=$(uname -n | cut -d. -f1)
  user=$(id -un)
  mkdir state spool
  (umask 077 && head -c 128 /dev/urandom > munge.key)
  cat > slurm.conf <<END
ClusterName=earshot
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$(free_port $((20000 + RANDOM % 4000)))
SlurmdPort=$(free_port $((25000 + RANDOM % 4000)))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$user
SlurmdUser=$user
AuthInfo=socket=$scratch/munge.socket
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
SlurmdParameters=config_overrides
NodeName=$host NodeAddr=127.0.0.1 CPUs=4
PartitionName=farm Nodes=ALL Default=YES State=UP
END
  munged --foreground --key-file="$scratch/munge.key" --socket="$scratch/munge.socket" \
    --pid-file="$scratch/munged.pid" --seed-file="$scratch/munged.seed" &> munged.log &
  daemons+=($!)
  await test -S munge.socket
  slurmctld -D &> slurmctld.log &
  daemons+=($!)
  slurmd -D &> slurmd.log &
  daemons+=($!)
  await node_is_idle
}

node_is_idle() { [[ $(sinfo --noheader --format=%T 2> /dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }
figure() { grep -oP "\"$1\": \K[0-9]+" report.json; }

# A floor with rows of staggered walls.
awk 'function quad(x, y, dx, dy, h) {
       printf "v %g %g 0\nv %g %g 0\n", x, y, x + dx, y
       printf "v %g %g %g\nv %g %g %g\nf -4 -3 -2 -1\n", x + dx, y + dy, h, x, y + dy, h
     }
     BEGIN { quad(0, 0, 60, 60, 0); for (i = 0; i < 100; ++i) quad(i % 10 * 6, int(i / 10) * 6 + i % 3, 4, 0, 3) }' \
  > "a town's walls.obj"
level=("a town's walls.obj" --up z --threads 1)
"$earshot" bake "${level[@]}" --quiet -o full.earshot
start_slurm

"$earshot" slurm "${level[@]}" --shards 4 --cache "cache 100%" -o farm.earshot --report report.json --wait
expect "the farm's file has the bytes of a full bake" cmp farm.earshot full.earshot
expect "the merge voxelized and linked nothing" test "$(figure voxelized)$(figure linked)" = 00
expect "each shard wrote a log" test "$(grep -l "Baked shard" "cache 100%"/logs/shard-*.log | wc -l)" = 4

scontrol update PartitionName=farm State=DOWN
array=$("$earshot" slurm "${level[@]}" --shards 4 --cache cache -o mended.earshot --report report.json |
  grep -oP 'shards as job \K[0-9]+')
scancel "${array}_2"
scontrol update PartitionName=farm State=UP
await queue_is_empty
expect "a cancelled shard does not change the file" cmp mended.earshot full.earshot
expect "the merge baked that share alone" test "$(figure linked)" -gt 0 -a "$(figure linked)" -lt $(($(figure total) / 3))

echo "not a mesh" > broken.glb
merge_fails() { ! "$earshot" slurm broken.glb --shards 1 --cache cache -o never.earshot --wait; }
expect "--wait fails when the merge does" merge_fails

scontrol update PartitionName=farm State=DOWN
queued() { squeue --noheader --array --name="earshot-$1" --format=%i | wc -l; }
merge_is_queued() { (($(queued merge) > 0)); }
"$earshot" slurm "${level[@]}" --shards 3 --cache cache -o farm.earshot --wait \
  --sbatch=--array=0-2%1 --sbatch=--quiet &> waiting.log &
waiting=$!
await merge_is_queued
expect "--quiet loses no job, and a throttle does not multiply the merge" test "$(queued shard) $(queued merge)" = "3 1"
scancel --name=earshot-merge
waiting_fails() { ! wait "$waiting" && grep -q "farm.earshot: was not written" waiting.log; }
expect "--wait fails when the merge is cancelled before it starts" waiting_fails
