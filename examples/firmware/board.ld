MEMORY {
  FLASH (rx) : ORIGIN = 0x08000000, LENGTH = 256K
  RAM (rw) : ORIGIN = 0x20000000, LENGTH = 64K
}

ENTRY(reset)

SECTIONS {
  /* The first stack pointer, then where to start, with the low bit set for Thumb code. */
  .vectors : { LONG(ORIGIN(RAM) + LENGTH(RAM)) LONG(reset | 1) } > FLASH
  .text : { *(.text*) } > FLASH
  .rodata : { *(.rodata*) } > FLASH
  .init_array : { KEEP(*(.preinit_array* .init_array*)) } > FLASH
  .data : { *(.data*) } > RAM AT > FLASH
  .bss : { *(.bss* COMMON) } > RAM
}

/* reset() prepares none of these, so refuse a program that has them. */
ASSERT(SIZEOF(.init_array) == 0, "a constructor would have to run at start-up")
ASSERT(SIZEOF(.data) + SIZEOF(.bss) == 0, "a variable would have to be set at start-up")
