#include "study/validation_report.hpp"

#include <algorithm>

#include "base/markup.hpp"
#include "base/output_files.hpp"

namespace vane {
namespace {

enum class Outcome { passed, failed, reported, skipped, uncompared };

/// One result of a validation run: a measure, a failure or a skip.
struct Finding {
    std::string name;
    const char* kind;
    Outcome outcome;
    std::string text;
    const MeasureSettings* measure = nullptr;
    double value = NAN;
};

std::string cited(const std::string& source) {
    return source.empty() ? "" : " (" + source + ")";
}

std::string error_against(double measured, double value) {
    if (std::isnan(value)) return "absent";
    return measured == 0 ? fmt::format("{:+.3g}", value)
                         : fmt::format("{:+.1f}%", 100 * (value - measured) / std::abs(measured));
}

Finding finding_of(const MeasureSettings& measure, double value) {
    const bool has_expectation = measure.has_expectation();
    std::string text = fmt::format("{:6} {} = {:.6g}", has_expectation ? measure.verdict_on(value) : "",
                                   measure.name, value);
    if (measure.curve) text += " of the reference curve's size";
    if (has_expectation) text += ", expected " + measure.expectation();
    text += cited(measure.source);
    if (measure.measured)
        text += fmt::format(", {} from the measured {:g}{}", error_against(*measure.measured, value),
                            *measure.measured, cited(measure.experiment));
    if (!has_expectation && !measure.measured && !measure.curve)
        return {measure.name, "", Outcome::uncompared, text, &measure, value};
    const Evidence kind = has_expectation || measure.curve ? measure.kind : Evidence::validation;
    const Outcome outcome = !measure.must_pass()
                                ? Outcome::reported
                                : (measure.is_met_by(value) ? Outcome::passed : Outcome::failed);
    return {measure.name, evidence_names.at(static_cast<std::size_t>(kind)), outcome, text, &measure, value};
}

std::vector<Finding> findings_of(const ValidationRun& validation) {
    if (!validation.skipped.empty()) return {{"run", "run", Outcome::skipped, validation.skipped}};
    std::vector<Finding> findings;
    if (!validation.has_ended_well())
        findings.push_back({"run", "run", Outcome::failed,
                            validation.result.message.empty() ? name_of(validation.result.status)
                                                              : validation.result.message});
    for (const MeasureSettings& measure : validation.run.measures) {
        findings.push_back(finding_of(measure, validation.result.measures.at(measure.name)));
    }
    for (const std::string& name : validation.absent_curves)
        findings.push_back({name, "validation", Outcome::skipped,
                            fmt::format("curve {} is skipped, as its data is absent", name)});
    return findings;
}

std::size_t count_of(std::span<const ValidationRun> validations, Outcome outcome) {
    std::size_t count = 0;
    for (const ValidationRun& validation : validations)
        count += std::ranges::count(findings_of(validation), outcome, &Finding::outcome);
    return count;
}

std::string in_markdown(const std::string& text) {
    return escaped(text, "<>&|[]*`\\");
}

std::string figure(const std::optional<double>& value) {
    if (value && std::isnan(*value)) return "none";
    return value ? fmt::format("{:.4g}", *value) : "";
}

std::string page_rows(const ValidationRun& validation, std::vector<std::string>& sources) {
    const auto footnote = [&](const std::string& source) -> std::string {
        if (source.empty()) return "";
        if (std::ranges::count(sources, source) == 0) sources.push_back(source);
        return fmt::format(" ({})", std::ranges::find(sources, source) - sources.begin() + 1);
    };
    std::string rows;
    std::string lead = fmt::format("{} | {}", in_markdown(validation.run.label),
                                   validation.cells > 0 ? std::to_string(validation.cells) : "");
    for (const Finding& finding : findings_of(validation)) {
        if (const MeasureSettings* m = finding.measure) {
            const std::string ours =
                m->curve ? fmt::format("{:.1f}% off", 100 * finding.value) : figure(finding.value);
            const std::string expected =
                (m->has_expectation() ? fmt::format("{}: {}", m->expectation(), m->verdict_on(finding.value))
                                      : "") +
                footnote(m->source);
            const std::string measured =
                m->measured ? fmt::format("{}, {}{}", figure(m->measured),
                                          error_against(*m->measured, finding.value), footnote(m->experiment))
                            : "";
            rows += fmt::format("| {} | {} | {} | {} | {} | {} | {} |\n", lead, in_markdown(m->name),
                                finding.kind, ours, expected, figure(m->thesis), measured);
        } else {
            const char* mark = finding.outcome == Outcome::failed ? "**failed**" : "skipped";
            rows += fmt::format("| {} | | {} | {} | | | |\n", lead, mark, in_markdown(finding.text));
        }
        lead = "|";
    }
    return rows.empty() ? fmt::format("| {} | | | {} | | | |\n", lead, name_of(validation.result.status))
                        : rows;
}

std::string page_section(const std::filesystem::path& page, std::span<const ValidationRun> validations) {
    std::string text = fmt::format("\n## {}\n\n", in_markdown(validations[0].name));
    if (!validations[0].title.empty()) text += in_markdown(validations[0].title) + ".\n\n";
    text +=
        "| Run | Cells | Measure | Kind | Vane | Expected | Thesis | Measured, error |\n| --- | --- | --- | "
        "--- | --- | --- | --- | --- |\n";
    std::vector<std::string> sources;
    std::vector<LabelledRun> runs;
    for (const ValidationRun& validation : validations) {
        text += page_rows(validation, sources);
        if (!validation.run.measures.empty() && validation.result.iterations > 0)
            runs.push_back(validation.run);
    }
    for (std::size_t n = 0; n < sources.size(); ++n)
        text += fmt::format("{}{}. {}\n", n == 0 ? "\n" : "", n + 1, in_markdown(sources[n]));
    for (const auto& [name, picture] : overlay_runs(runs)) {
        const std::filesystem::path path =
            "pictures" / page.stem() / fmt::format("{}-{}.png", validations[0].name, name);
        write_atomically(page.parent_path() / path, picture);
        text += fmt::format("\n![{}](<{}>)\n", in_markdown(name), in_markdown(path.string()));
    }
    return text;
}

}  // namespace

void report_validation_run(const ValidationRun& validation, Log& log) {
    if (!validation.skipped.empty())
        return log.say("{}: skipped, as {}", validation.full_name(), validation.skipped);
    const Result& result = validation.result;
    log.say("{}: {} after {} iterations and {:.1f} s", validation.full_name(), name_of(result.status),
            result.iterations, result.seconds);
    if (!result.message.empty()) log.say("  {}", result.message);
    const std::vector<Finding> findings = findings_of(validation);
    for (const Finding& finding : findings) {
        if (finding.measure || finding.outcome == Outcome::skipped)
            log.say("  {:12} {}", finding.kind, finding.text);
    }
    if (std::ranges::count(findings, Outcome::uncompared, &Finding::outcome) == std::ssize(findings))
        log.say("  no measure of this case has an expected value");
}

int report_totals(std::span<const ValidationRun> validations, Log& log) {
    log.say("{} error(s) of a model reported, {} skipped", count_of(validations, Outcome::reported),
            count_of(validations, Outcome::skipped));
    log.say("{} passed, {} failed", count_of(validations, Outcome::passed),
            count_of(validations, Outcome::failed));
    return static_cast<int>(count_of(validations, Outcome::failed));
}

std::string junit_of(std::span<const ValidationRun> validations) {
    std::string xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"vane validate\">\n";
    for (const ValidationRun& validation : validations) {
        std::vector<Finding> findings = findings_of(validation);
        std::erase_if(findings,
                      [](const Finding& finding) { return finding.outcome == Outcome::uncompared; });
        if (validation.skipped.empty() && validation.has_ended_well())
            findings.insert(findings.begin(),
                            {"run", "run", Outcome::passed, name_of(validation.result.status)});
        const std::string name = escaped(validation.full_name());
        xml += fmt::format(
            "  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" skipped=\"{}\" time=\"{:.3f}\">\n", name,
            findings.size(), count_of({&validation, 1}, Outcome::failed),
            count_of({&validation, 1}, Outcome::skipped), validation.result.seconds);
        for (const Finding& finding : findings) {
            const char* tag = finding.outcome == Outcome::failed
                                  ? "failure"
                                  : (finding.outcome == Outcome::skipped ? "skipped" : "system-out");
            xml += fmt::format("    <testcase classname=\"{0}.{1}\" name=\"{2}\"><{3}>{4}</{3}></testcase>\n",
                               name, finding.kind, escaped(finding.name), tag, escaped(finding.text));
        }
        xml += "  </testsuite>\n";
    }
    return xml + "</testsuites>\n";
}

void write_validation_page(const std::filesystem::path& page, std::span<const ValidationRun> validations) {
    std::string text = R"(# Validation

<!-- Written by `vane validate --page`. Change the cases, not this page. -->

A **verification** is against an exact solution or another code with the same model, and a **regression** against an earlier
value of Vane's; both must pass. A **validation** is against an experiment or a resolved simulation, and gives the
model's error. A curve is off by its r.m.s. difference from the reference's points, over their own r.m.s. Values are SI.
)";
    for (auto first = validations.begin(); first != validations.end();) {
        const auto last = std::find_if(first + 1, validations.end(), [](const ValidationRun& validation) {
            return validation.variant.empty();
        });
        text += page_section(page, {first, last});
        first = last;
    }
    write_atomically(page, text);
}

}  // namespace vane
