# What the terminal tests share: Kutta in a private tmux, keys typed, and the screen awaited.
set -eu
export LC_ALL=C.UTF-8
KUTTA=${KUTTA:-$PWD/build/kutta}
DATA=$(cd "$(dirname "${BASH_SOURCE[0]}")/../data" && pwd)
HOME=$(mktemp -d /tmp/kutta-test-XXXXXX)
unset XDG_STATE_HOME XDG_DATA_HOME KUTTA_PATH NO_COLOR TMUX
cd "$HOME"
servers=0

terminal() { tmux -u -S "$HOME/.tmux-$servers" -f /dev/null "$@"; }
screen() { terminal capture-pane -p; }

fail() {
    echo "FAILED at line ${BASH_LINENO[-2]}: $*"
    screen || true
    cat "$HOME/.errors" 2>/dev/null || true
    exit 1
}

# await DESCRIPTION COMMAND...: the limit only ends a test that has failed.
await() {
    local what=$1 deadline=$((SECONDS + 30))
    shift
    until "$@"; do
        ((SECONDS < deadline)) || fail "$what"
        sleep 0.02
    done
}

# ended SESSION...: whether nothing runs in them any more.
ended() { ! ps -A -o sess= -o stat= | grep -E "^ *($(IFS='|' && echo "$*")) +[^Z ]" >/dev/null; }

# Closes the terminal, and waits for what ran in it: on its way out a shell writes its history, and
# Kutta its unsaved work.
hang_up() {
    local sessions
    sessions=$(terminal list-panes -a -F '#{pane_pid}' 2>/dev/null) || return 0
    terminal kill-server
    # shellcheck disable=SC2086 # one word for each
    await 'a process outlived its terminal' ended $sessions
}
trap 'hang_up; rm -rf "$HOME"' EXIT

shows() { screen | grep -qF -- "$1"; }
lacks() { ! shows "$1"; }
matches() { screen | grep -qE -- "$1"; }

see() { for text; do await "expected \"$text\"" shows "$text"; done; }
see_no() { for text; do await "did not expect \"$text\"" lacks "$text"; done; }
see_match() { await "expected a match for \"$1\"" matches "$1"; }

# launch WIDTHxHEIGHT SHELL-LINE: runs the line in a new terminal, then prints "exit STATUS".
launch() {
    hang_up
    servers=$((servers + 1))
    terminal new-session -d -x "${1%x*}" -y "${1#*x}" \
        sh -c "$2 2>>'$HOME/.errors'; echo \"exit \$?\"; exec cat" \; set status off \; \
        resize-window -x "${1%x*}" -y "${1#*x}"
}

# start WIDTHxHEIGHT [ARGUMENTS]: opens Kutta, and waits for its first frame.
start() {
    launch "$1" "'$KUTTA' ${2:-}"
    see '(order'
}

# A program that is kept waiting would read Esc and the next key together, as Alt and that key. So
# Esc is followed by Ctrl-L, which only redraws.
keys() {
    for key; do
        if [ "$key" = Escape ]; then
            terminal send-keys Escape C-l
        else
            terminal send-keys -- "$key"
        fi
    done
}

type_text() { terminal send-keys -l -- "$1"; }
enter() { type_text ":$1" && keys Enter; }
paste_text() { printf '%s' "$1" | terminal load-buffer - && terminal paste-buffer -p; }

# click COLUMN ROW, counted from 1.
click() {
    if [ "$(terminal display -p '#{mouse_sgr_flag}')" = 1 ]; then
        type_text "$(printf '\033[<0;%d;%dM\033[<0;%d;%dm' "$1" "$2" "$1" "$2")"
    else
        # shellcheck disable=SC2046 # one word for each byte
        terminal send-keys -H $(printf '1b 5b 4d %x %x %x ' 32 $((32 + $1)) $((32 + $2)) 35 $((32 + $1)) $((32 + $2)))
    fi
}

# drag ROW COLUMN...: presses at the first column, and moves through the others without letting go.
drag() {
    local row=$1 button=0 column
    for column in "${@:2}"; do
        if [ "$(terminal display -p '#{mouse_sgr_flag}')" = 1 ]; then
            type_text "$(printf '\033[<%d;%d;%dM' $button "$column" "$row")"
        else
            # shellcheck disable=SC2046 # one word for each byte
            terminal send-keys -H $(printf '1b 5b 4d %x %x %x' $((32 + button)) $((32 + column)) $((32 + row)))
        fi
        button=32
    done
}

# Leaves, and checks the exit status, which is where the sanitizers report leaks.
leave() {
    enter 'quit --force'
    see 'exit 0'
}

kutta_pid() { pgrep -P "$(terminal display -p '#{pane_pid}')"; }
