/* Plain C, which reads the same options as macros. */

#include "blink.h"

#include "system.ucg.h"

void blink(void (*set_led)(int)) {
#if FW_OPTIONS_BLINK
  for (int step = 1; step <= 2 * FW_OPTIONS_BLINK_COUNT; ++step) {
    set_led(step % 2);
    for (volatile FW_OPTIONS_COUNTER wait = 0; wait < 1000000; wait = wait + 1) {
    }
  }
#else
  (void)set_led;
#endif
}
