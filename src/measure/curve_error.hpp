#pragma once

#include "case/requests.hpp"

namespace vane {

/// The relative r.m.s. error, rms(curve - reference) / rms(reference), over the reference points that the
/// curve spans. Where the curve is multivalued, the value nearer the reference counts. NaN if it spans none.
double curve_error(const CurvePoints& curve, const CurvePoints& reference);

}  // namespace vane
