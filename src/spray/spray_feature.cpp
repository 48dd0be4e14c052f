#include "spray/spray_feature.hpp"

#include "report/report.hpp"
#include "spray/options.hpp"
#include "spray/report_section.hpp"
#include "spray/spray_monitor.hpp"

namespace vane {

void register_spray_feature() {
    register_spray_section();
    register_monitor(make_spray_monitor);
    register_report_section({"Spray", spray_report_section});
}

}  // namespace vane
