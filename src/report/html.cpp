#include "report/html.hpp"

#include <fmt/format.h>

#include "base/markup.hpp"
#include "base/text.hpp"
#include "vane/vane.hpp"

namespace vane::html {
namespace {

constexpr std::string_view style_sheet = R"(
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2126; background: #fff; max-width: 1180px; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.6rem; }
h1, td, th, figcaption, li, p { overflow-wrap: break-word; }
h2 { font-size: 1.15rem; margin: 2rem 0 .8rem; border-bottom: 1px solid #d5dae0; }
section > div { display: flex; flex-wrap: wrap; gap: 1rem 1.6rem; align-items: flex-start; }
figure { margin: 0; max-width: 100%; break-inside: avoid; }
figure.plot { width: 560px; }
figcaption { font-weight: 600; }
img, figure > svg { max-width: 100%; height: auto; display: block; }
svg text { font-size: 13px; fill: #39424c; }
ul { list-style: none; margin: 0; padding: 0 0 0 13%; display: flex; flex-wrap: wrap; gap: 0 1rem; font-size: 13px; }
.scrolls { max-width: 100%; overflow-x: auto; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
td, th { padding: .2rem 1.4rem .2rem 0; text-align: left; vertical-align: top; border-bottom: 1px solid #e8ebee; }
.good { color: #0a6b3d; font-weight: 600; }
.bad { color: #b3261e; font-weight: 600; }
.open { color: #8a5a00; font-weight: 600; }
p { width: 100%; margin: 0; }
.warning { background: #fff4dd; border-left: 4px solid #e69f00; padding: .4rem .8rem; }
footer { margin-top: 2rem; color: #66707a; font-size: 13px; }
)";

}  // namespace

std::string page(const std::string& title, const std::string& body) {
    return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>{0}</title>
<style>{1}</style>
</head>
<body>
<h1>{0}</h1>
{2}<footer>Made by Vane {3}. Values are SI.</footer>
</body>
</html>
)",
                       escaped(title), style_sheet, body, version());
}

std::string section(const std::string& heading, const std::string& content) {
    return content.empty()
               ? ""
               : fmt::format("<section><h2>{}</h2><div>\n{}</div></section>\n", escaped(heading), content);
}

std::string warning(const std::string& text) {
    return fmt::format("<p class=\"warning\">{}</p>\n", escaped(text));
}

std::string note(const std::string& text) {
    return fmt::format("<p>{}</p>\n", escaped(text));
}

std::string table(const std::vector<Row>& rows) {
    if (rows.size() < 2) return "";
    std::string text = "<div class=\"scrolls\"><table>\n";
    for (const Row& row : rows) {
        text += "<tr>";
        for (const Cell& cell : row)
            text += fmt::format("<{0} class=\"{1}\">{2}</{0}>", &row == &rows.front() ? "th" : "td",
                                cell.style, escaped(cell.text));
        text += "</tr>\n";
    }
    return text + "</table></div>\n";
}

std::string picture(const std::string& caption, std::string_view png) {
    return fmt::format(
        "<figure><figcaption>{0}</figcaption><img alt=\"{0}\" src=\"data:image/png;base64,{1}\"></figure>\n",
        escaped(caption), base64(png));
}

}  // namespace vane::html
