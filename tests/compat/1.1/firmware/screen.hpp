#pragma once

/// Only with the option `screen`.
void show_logo();
