#include "base/text_file.hpp"

#include "support/files.hpp"

namespace vane {
namespace {

std::string utf16_bytes(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
        bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
        bytes += static_cast<char>(big_endian ? unit : unit >> 8);
    }
    return bytes;
}

TEST(TextFile, IsTheSameInEveryEncoding) {
    const test::Scratch folder;
    const std::string plain = "15 °C ≈ 𝑇\nend\n";
    std::vector<std::string> files{plain, "\uFEFF" + plain, plain + "\x1A", "15 °C ≈ 𝑇\r\nend\r"};
    for (const bool big_endian : {false, true}) {
        files.push_back(utf16_bytes(u"\uFEFF15 °C ≈ 𝑇\r\nend\r\n", big_endian));
        files.push_back(utf16_bytes(u"15 °C ≈ 𝑇\nend\n", big_endian));
    }
    for (const std::string& bytes : files) EXPECT_EQ(read_text_file(folder.write("a", bytes), 1), plain);
}

TEST(TextFile, RefusesWhatIsNotSmallText) {
    const test::Scratch folder;
    const auto reading = [](const std::filesystem::path& path) { return [=] { read_text_file(path, 1); }; };
    EXPECT_TRUE(test::rejects(reading(folder / "absent"), {"absent", "cannot read"}));
    EXPECT_TRUE(test::rejects(reading(folder.path()), {"folder"}));
    EXPECT_TRUE(test::rejects(reading(folder.write("zip", {"PK\3\4\0\0", 6})), {"not a text file"}));
    EXPECT_TRUE(test::rejects(reading(folder.write("big", std::string(2 << 20, 'a'))), {"1 MB"}));
}

}  // namespace
}  // namespace vane
