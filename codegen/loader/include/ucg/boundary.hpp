#pragma once

// All that passes between a program and the library ucg::loader. It is C types alone, so the two need not
// share a compiler, a standard library or its settings. The other headers wrap it; a program has no need of
// it.

#include <cstddef>
#include <cstdint>

#include "program.hpp"

extern "C" {

struct ucg_text {
  const char* data;
  std::size_t size;
};

enum class ucg_source : std::uint8_t {
  file,
  optional_file,
  text,
  environment,
  arguments,
  set,
  directory,
  secrets,
  file_flag,
};

/// A ucg::layer.
struct ucg_layer {
  ucg_source from;
  bool keeps_unknown_flags;
  ucg_text name;
  ucg_text content;
  ucg_text format;
  ucg_text section;
  const ucg_text* words;
  std::size_t word_count;
};

enum class ucg_sort : std::uint8_t {
  null,
  boolean,
  integer,
  floating,
  text,
  word,
  arm,
  record,
  items,
  order
};

/// One piece of a checked value. The pieces come in the order of a struct's members.
struct ucg_cell {
  ucg_sort sort;
  std::uint64_t bits;
  const void* address;
};

struct ucg_cells {
  const ucg_cell* next;
  const ucg_cell* end;
  /// Gives memory that lasts as long as the value, or null if there is none.
  void* (*allocate)(ucg_cells* self, std::size_t count, std::size_t size);
  /// Set by the program if the pieces are not those of its struct.
  bool disagrees;
};

struct ucg_result;

struct ucg_request {
  /// Of the headers that the caller was compiled with. It comes first in every release.
  const char* version;
  /// Where to start. With `older`, these three are taken from that.
  const ucg_program* program;
  std::size_t index;
  const void* (*make_struct)(ucg_cells* cells);
  const ucg_layer* layers;
  std::size_t layer_count;
  /// For a reload, and for an update, which also keeps the layers that it had.
  const ucg_result* older;
  bool is_update;
};

struct ucg_problem {
  bool is_error;
  ucg_text path;
  ucg_text place;
  ucg_text text;
};

enum class ucg_topic : std::uint8_t { origin, description, changes, text };

struct ucg_question {
  ucg_topic topic;
  /// A path, or a format.
  ucg_text argument;
  /// For the changes. It may be null.
  const ucg_result* older;
  /// Called for each part of the answer.
  void (*hear)(void* listener, ucg_text part);
  void* listener;
};

/// Its functions are those of the library that made it, since each shared library may have a copy of its own.
struct ucg_result {
  const void* value;
  int exit_code;
  ucg_text message;
  const ucg_problem* problems;
  std::size_t problem_count;
  const ucg_text* remaining;
  std::size_t remaining_count;
  /// Gives false if there is no answer. What was heard is then the reason.
  bool (*answer)(const ucg_result* self, const ucg_question* question);
  void (*release)(const ucg_result* self);
  const ucg_program* program;
};

/// A header's .ucg files, and all else that its values were made from.
struct ucg_program {
  /// Of the tool that wrote it. It comes first in every release.
  const char* version;
  const ucg_text* pieces;
  std::size_t piece_count;
  /// One of the two functions below.
  const ucg_result* (*load)(const ucg_request* request);
};

/// Each gives null if there is no memory. The second is for files that convert to XML, flags, env or exec,
/// or include CSV; only a program that calls it has those formats in it.
UCG_HIDDEN const ucg_result* ucg_load(const ucg_request* request);
UCG_HIDDEN const ucg_result* ucg_load_with_all_formats(const ucg_request* request);
}
