# shellcheck shell=bash
# Drives a program on a real terminal: a pane of a tmux server that belongs to this script.

export XDG_STATE_HOME=$PWD/state EDITRC=/dev/null LC_ALL=C.UTF-8 SHELL=/bin/bash
terminal() { tmux -u -f /dev/null -S "$PWD/../tmux" "$@"; }
trap 'terminal kill-server' EXIT
sessions=0

screen() { terminal capture-pane -p -t "s$sessions"; }
keys() { terminal send-keys -t "s$sessions" -- "$@"; }

# Waits until a command succeeds. Shows the screen if it never does.
eventually() {
  for _ in {1..1200}; do
    "$@" && return
    sleep 0.05
  done
  echo "never true: $*"
  screen
  return 1
}

has_line() { grep -qxF -- "$1" <<<"$(screen)"; }
last_line_is() { [[ $(screen | grep . | tail -n 1) == "$1" ]]; }
shows() { eventually has_line "$1"; }
at_prompt() { eventually last_line_is "$1"; }

# enter TEXT PROMPT: types a line, and waits for the prompt that follows it.
enter() {
  local prompt
  prompt=$(screen | grep . | tail -n 1)
  # To tmux, a bare `;` at the end of a word ends its command.
  keys "${1/%;/\\;}"
  at_prompt "$prompt $1"
  keys Enter
  at_prompt "$2"
}

start() {
  sessions=$((sessions + 1))
  terminal new-session -d -s "s$sessions" -x 100 -y 50 "trap : INT; $1; echo \"exit \$?\"; read -r"
  at_prompt 'ucg>'
}
