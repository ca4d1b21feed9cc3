#!/bin/sh
# in_debian.sh SUITE TARGET [NAME=VALUE]...: runs a make target on another Debian, in a chroot. It needs root and about
# 6 GB, and keeps the chroot for the next run. The package mirror and the network settings are the host's own.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
suite=$1 target=$2
shift
chroot=${FLOODREL_CHROOT:-/var/tmp/floodrel-$suite}

if [ ! -e "$chroot/.bootstrapped" ]; then
    command -v debootstrap >/dev/null || { apt-get update -qq && apt-get install -y -qq debootstrap; }
    mirror=$(apt-get indextargets --format '$(LABEL) $(REPO_URI)' | awk '$1 == "Debian" { print $2; exit }')
    debootstrap --variant=minbase --include=make,ca-certificates "$suite" "$chroot" "$mirror"
    touch "$chroot/.bootstrapped"
fi
for setting in /etc/resolv.conf /etc/hosts /etc/pip.conf /etc/ssl/certs/ca-certificates.crt; do
    [ ! -e "$setting" ] || cp -L "$setting" "$chroot$setting"
done

# A copy for each target, so that several can run at once.
checkout=/src/$target
mkdir -p "$chroot$checkout"
find "$chroot$checkout" -mindepth 1 -maxdepth 1 ! -name .venv ! -name build -exec rm -rf {} +
(cd "$root" && git ls-files -z --cached --others --exclude-standard | tar -c --null --ignore-failed-read -T -) |
    tar -x -C "$chroot$checkout"
[ ! -d "$root/../shared" ] || cp -ruLT "$root/../shared" "$chroot/src/shared"

# In a mount namespace of its own, so that nothing stays mounted afterwards.
unshare --mount sh -euc '
    chroot=$1
    shift
    mount -t proc proc "$chroot/proc"
    mount --rbind /dev "$chroot/dev"
    exec chroot "$chroot" env -i HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin make -C "$@"
' sh "$chroot" "$checkout" "$@"
