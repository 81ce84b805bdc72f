// It is compiled alone, so that only a program that calls it links these formats.

#include "codegen/loader/result.hpp"

const ucg_result* ucg_load_with_all_formats(const ucg_request* request) {
  return ucg::loader::result_for(*request, ucg::data_formats);
}
