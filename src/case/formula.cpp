#include "case/formula.hpp"

#include <fmt/ranges.h>
#include <muParser.h>

#include "base/error.hpp"
#include "case/settings.hpp"

namespace vane {

Formula::Formula(const std::string& text) : parser_(std::make_unique<mu::Parser>()) {
    try {
        parser_->DefineConst("pi", M_PI);
        for (int a = 0; a < 3; ++a) parser_->DefineVar({"xyz"[a]}, &point_[a]);
        for (std::size_t f = 0; f < flow_.size(); ++f)
            parser_->DefineVar(InitialSettings::formula_fields[f], &flow_[f]);
        parser_->SetExpr(text);
        parser_->Eval();
    } catch (const mu::ParserError& error) {
        reject("\"{}\" is not a formula in x, y, z, {}: {}", text,
               fmt::join(InitialSettings::formula_fields, ", "), error.GetMsg());
    }
    if (parser_->GetNumResults() != 1) reject("\"{}\" has several values; the decimal mark is a point", text);
}

Formula::~Formula() = default;

double Formula::operator()(const Vec3& point, const std::array<double, 5>& flow) {
    point_ = point;
    flow_ = flow;
    return parser_->Eval();
}

}  // namespace vane
