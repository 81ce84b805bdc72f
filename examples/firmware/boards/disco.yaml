# This board has no screen, so it blinks for longer.
board: disco
screen: false
blink_count: 5
counter: unsigned long
