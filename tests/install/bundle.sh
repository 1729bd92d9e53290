# "make bundle", unpacked under an awkward name. Where the test may change its root, the bundle runs
# as an ordinary user in one that holds only a shell.
SOURCE=$(cd "$(dirname "$0")/../.." && pwd)
. "$SOURCE/tests/terminal/lib.bash"
ldd "$KUTTA" 2>/dev/null | grep -q 'libc\.so\.6' || exit 77
# The sanitizers need /proc.
! grep -q __asan_init "$KUTTA" || exit 77

make -s -C "${KUTTA%/*}" bundle BUNDLE="$HOME/handout.tar.gz"
place='/für alle/week 1'
mkdir -p "root$place" root/{bin,dev,home}
tar -C "root$place" -xzf handout.tar.gz
cp /bin/sh root/bin
for library in $(ldd /bin/sh | grep -o '/[^ ]*'); do
    cp --parents "$library" root
done
touch root/dev/null
chmod -R a+rX root
chmod a+w root/home root/dev/null

if chroot --userspec=65534:65534 root /bin/sh -c : 2>/dev/null; then
    echo "exec chroot --userspec=65534:65534 '$HOME/root' /bin/sh -c" \
        "'HOME=/home; cd && exec \"$place/handout/kutta\" \"\$@\"' sh \"\$@\"" >bundled
else
    echo "cd '$HOME/root/home' && exec '$HOME/root$place/handout/kutta' \"\$@\"" >bundled
fi

# A student's locale is seldom one that the bundle holds.
for command in list 'analyze gauss:3' 'run --method rk4 --problem lorenz --json'; do
    # shellcheck disable=SC2086 # a command and its arguments
    [ "$(env LC_ALL=de_DE.UTF-8 sh bundled $command)" = "$("$KUTTA" $command)" ] || fail "$command differs"
done

# cairo is opened only when it is needed, and then it needs a font.
if "$KUTTA" plot solution --output here.pdf 2>/dev/null; then
    sh bundled plot solution --output there.pdf
    grep -aq 'FontName.*DejaVuSans' root/home/there.pdf || fail 'the PDF lacks its font'
fi

launch 80x24 "LC_ALL=de_DE.UTF-8 TERM=xterm-256color sh '$HOME/bundled'"
see '[1 Run]' "y' = -k²y" '┤'
enter 'method rk4'
see '(order 4)'
leave
