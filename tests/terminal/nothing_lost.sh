# Signals, lost terminals, interruptions and line mode.
. "$(dirname "$0")/lib.bash"

copies() { find "$HOME/.local/state/kutta" -name '*.kutta' 2>/dev/null | wc -l; }

# Looking around is no work to lose.
start 80x24
keys + 4
see '[4 Stability]'
kill -KILL "$(kutta_pid)"
start 80x24
see 'Press +'

enter 'set b[1] 1/7'
see edited
for signal in KILL TERM HUP; do
    kill -$signal "$(kutta_pid)"
    see_match 'xit [0-9]|^it [0-9]' # it follows the bottom line, and may wrap
    start 80x24
    see 'Unsaved work'
    keys y
    see 'edited (order 0)' 'The work is back'
done

# A second instance does not take the first one's, even when that has left the edit behind.
enter "method rk4; ode y' = -7*y; y(0) = 1; t = 0..1"
see '(order 4)'
terminal new-window "'$KUTTA'"
see 'Press +'
keys q
see '(order 4)'
[ "$(copies)" = 1 ] || fail "$(copies) copies"

# A lost terminal ends the process, even with SIGHUP ignored.
launch 80x24 "trap '' HUP; '$KUTTA'"
see '(order'
hang_up

start 80x24
see 'Unsaved work'
keys Escape
see 'offered again'
leave
start 80x24
keys y
see '(order 4)' "y' = -7"
keys u
see 'edited (order 0)'
kill -KILL "$(kutta_pid)"
start 80x24
keys n
see discarded
[ "$(copies)" = 0 ] || fail 'the copy was kept'
enter 'set b[1] 1/7; save m.tab'
see Saved
[ "$(copies)" = 0 ] || fail 'saved work has a copy'

enter 'method gauss:5; problem lorenz; set steps 1e9'
see '(order 10)'
keys C-c
see Stopped
enter 'run --output r.csv'
see 'Ctrl-C stops it'
keys C-c
see Stopped
[ -z "$(find . -name 'r.csv*')" ] || fail 'half a file was left'
leave

launch 80x24 "{ PS1='ready ' bash --norc -i 2>&1; }"
see ready
type_text "'$KUTTA'" && keys Enter
see DECAYS
keys C-z
see Stopped
type_text fg && keys Enter
see DECAYS
keys +
see 'h = 0.025'
keys q
see_no DECAYS

say() { type_text "$1" && keys Enter; }
launch 80x40 "trap : INT; { TERM=dumb '$KUTTA' 2>&1; }"
see 'a line at a time' 'DECAYS:'
say 'set b[1] 1/7'
see 'edited (order 0)'
say 'method gauss:5; problem lorenz; set steps 1e9'
see '(order 10)'
keys C-c
see 'Stopped before the end'
say quit
see 'Quit anyway?'
say n
see 'Nothing was changed'
keys C-d
see 'exit 0'
launch 80x40 "'$KUTTA' --lines --h 0.1"
see 'Unsaved work'
say n
see discarded UNSTABLE
say quit
see 'exit 0'
