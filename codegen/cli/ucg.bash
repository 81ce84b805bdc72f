# shellcheck shell=bash
# Bash completion for ucg. Commands, options and formats come from the tool's own help.

# Offers the lines of standard input that start with the current word.
_ucg_offer() {
  local line
  while IFS= read -r line; do
    if [[ $line == "$current"* ]]; then COMPREPLY+=("$line"); fi
  done
}

# Offers the paths that compgen finds with these arguments.
_ucg_offer_paths() {
  local path
  compopt -o filenames 2>/dev/null
  while IFS= read -r path; do COMPREPLY+=("$path"); done < <(compgen "$@" -- "$current")
}

_ucg_commands() { "$tool" help 2>/dev/null | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'; }
_ucg_formats() { "$tool" converters 2>/dev/null | cut -d ' ' -f 1; }

_ucg() {
  local tool=${COMP_WORDS[0]/#\~\//$HOME/} current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  local command='' commands help value i
  COMPREPLY=()
  # Bash makes three words of `--color=auto`.
  if [[ $current == = ]]; then
    current=''
  elif [[ $previous == = ]]; then
    previous=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  commands=$(_ucg_commands)
  help=$("$tool" help 2>/dev/null)
  for ((i = 1; i < COMP_CWORD; i++)); do
    [[ ${COMP_WORDS[i - 1]} == = || $(_ucg_value_of "${COMP_WORDS[i - 1]}") ]] && continue
    [[ $'\n'$commands$'\n' == *$'\n'"${COMP_WORDS[i]}"$'\n'* ]] || continue
    command=${COMP_WORDS[i]}
    help=$("$tool" help "$command" 2>/dev/null)
    break
  done

  value=$(_ucg_value_of "$previous")
  case $previous:$value in
    --format:*) _ucg_offer < <(if [[ $command == schema ]]; then printf '%s\n' json markdown; else _ucg_formats; fi) ;;
    --color:*) _ucg_offer < <(printf '%s\n' auto always never) ;;
    --macro-case:*) _ucg_offer < <(printf '%s\n' upper keep) ;;
    --macro-bools:*) _ucg_offer < <(printf '%s\n' numbers ifdef) ;;
    --build-system:*) _ucg_offer < <(printf '%s\n' cmake bazel) ;;
    *:DIR) _ucg_offer_paths -d ;;
    *:FILE | *:PATH | *:HEADER | *:CPP) _ucg_offer_paths -f ;;
    *:) _ucg_argument ;;
  esac
}

# Prints what help calls the value of this option, if it is one and takes one.
_ucg_value_of() {
  local line pattern='^  (-.,|   ) (--[A-Za-z-]+) ([A-Z=]+) '
  while IFS= read -r line; do
    if [[ $line =~ $pattern && ($1, == "${BASH_REMATCH[1]}" || $1 == "${BASH_REMATCH[2]}") ]]; then
      echo "${BASH_REMATCH[3]}"
    fi
  done <<<"$help"
}

_ucg_argument() {
  case $command:$current in
    *:-*) _ucg_offer < <(sed -nE 's/^  (-.,|   ) (--[A-Za-z-]+).*/\2/p' <<<"$help") ;;
    :* | help:*) _ucg_offer <<<"$commands" ;;
    converters:*) _ucg_offer < <(_ucg_formats) ;;
    repl:* | lsp:* | importers:* | env:*) ;;
    *)
      _ucg_offer_paths -f -X '!*.ucg'
      _ucg_offer_paths -d
      ;;
  esac
}

complete -F _ucg ucg
