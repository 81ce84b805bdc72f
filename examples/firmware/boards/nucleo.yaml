board: nucleo
