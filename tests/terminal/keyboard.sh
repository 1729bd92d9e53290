# Terminals and locales other than the usual: every key and character arrives as it was meant.
. "$(dirname "$0")/lib.bash"

# Word keys, at the prompt and in a field. A broken ~/.inputrc is not written over the screen.
printf 'set no-such-thing on\n$include\nnonsense\n' >.inputrc
launch 80x24 "{ '$KUTTA' 2>complaints; }"
see DECAYS
type_text ':one two three'
keys M-b M-b M-d
type_text 2
keys M-f M-BSpace
type_text 3
keys C-Left C-Left C-Left C-Right
type_text ,
see ':one, 2 3'
keys KP0 KP. KP1 KP9 KP/ 'KP*' KP- KP+
see ':one,0.19/*-+ 2 3'
keys Escape m
type_text 'gauss heun'
keys M-b M-BSpace C-Right
type_text 3
see 'find: heun3'
terminal send-keys Escape # alone, with nothing to tell it from the start of a sequence
see_no 'find:'
leave
[ ! -s complaints ] || fail "readline wrote: $(cat complaints)"

for locale in C xx_XX.UTF-8; do
    launch 80x24 "env LC_ALL=$locale '$KUTTA'"
    see DECAYS
    type_text ":ode y' = -y²π"
    keys BSpace
    type_text '; y(0) = 2π; t = 0..1'
    keys Enter
    enter "save $locale.kutta"
    see Saved
    grep -q -- '-y²' $locale.kutta && grep -q 2π $locale.kutta || fail "read as $(cat $locale.kutta)"
    keys m
    type_text λ²
    see 'find: lambda^2'
    keys Escape 3
    paste_text $'0 |\n1/2 | 1/2\n1 | −1 2\n---\n| 1/6 2/3 1/6\n'
    see '(order 3)'
    leave
    printf '%s\n' "ode y' = -y²; y(0) = 2π; t = 0..1" "save lines.kutta" | env LC_ALL=$locale "$KUTTA" >/dev/null
    cmp lines.kutta $locale.kutta || fail 'line mode read another problem'
    rm lines.kutta
done

# A terminal that sends Latin-1.
start 80x24
keys :
terminal send-keys -H 79 b2 e9 78
see ':y²éx'
keys Escape
leave

launch 80x24 "TERM=xterm-not-yet-invented '$KUTTA'"
see '[1 Run]'
leave
launch 80x24 "{ TERM= '$KUTTA' 2>&1; }"
see 'so this is line mode' 'a line at a time'

# The shell takes the terminal's modes back when a job is stopped from outside.
launch 80x24 "{ HISTFILE= PS1='ready ' bash --norc -i 2>&1; }"
see ready
type_text "sh -c 'echo \$\$ >pid; exec \"$KUTTA\"'" && keys Enter
see DECAYS
kill -STOP "$(cat pid)"
see Stopped
type_text fg && keys Enter
see_no Stopped
keys +
see 'h = 0.025'
keys q
see_no DECAYS
