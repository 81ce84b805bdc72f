#pragma once

#ifdef __cplusplus
extern "C" {
#endif

void blink(void (*set_led)(int));

#ifdef __cplusplus
}
#endif
