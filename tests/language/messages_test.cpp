// Each chunk of messages/*.chunks gives exactly its `expected` part.
// With UCG_UPDATE_SNAPSHOTS=1 those parts are rewritten, for you to review.

#include <boost/test/unit_test.hpp>
#include <cstdlib>

#include "tests/language/evaluation.hpp"
#include "tests/support/chunks.hpp"
#include "tests/support/sandbox.hpp"

namespace ucg::test {

BOOST_AUTO_TEST_SUITE(messages)

BOOST_AUTO_TEST_CASE(every_message_is_whole) {
  const bool updating = std::getenv("UCG_UPDATE_SNAPSHOTS") != nullptr;
  for (const auto& path : files_in(source_dir() / "tests/language/messages", ".chunks")) {
    std::vector<Chunk> chunks = read_chunks(path);
    for (Chunk& chunk : chunks) {
      const Sandbox sandbox;
      for (const auto& [name, text] : chunk.parts) sandbox.write(name, text);
      std::filesystem::current_path(sandbox.path());
      const std::string got = evaluate("main.ucg", chunk.part("main.ucg"), ParseMode::file).messages;
      std::filesystem::current_path(source_dir());
      BOOST_TEST(!got.empty(), chunk.title << " gives no message");
      BOOST_TEST((updating || got == chunk.part("expected")), chunk.title << " gives:\n" << got);
      std::erase_if(chunk.parts, [](const auto& part) { return part.first == "expected"; });
      chunk.parts.emplace_back("expected", got);
    }
    if (updating) write_chunks(path, chunks);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
