#include <cstdlib>

#include "grammar/resolve/resolve.hpp"
#include "grammar/source/render.hpp"
#include "grammar/syntax/parse.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ucg::Sources sources;
  ucg::Symbols symbols;
  ucg::Diagnostics diagnostics;
  const ucg::SourceFile& file = sources.add("main.ucg", {reinterpret_cast<const char*>(data), size});
  ucg::Tree tree = ucg::parse(file, symbols, diagnostics);
  ucg::resolve(tree, symbols, diagnostics);
  for (const ucg::Diagnostic& diagnostic : diagnostics.all()) {
    if (!ucg::render(sources, diagnostic).starts_with("main.ucg:")) std::abort();
    // How a mangled C++ type starts.
    if (diagnostic.message.starts_with("expected N")) std::abort();
  }
  return 0;
}
