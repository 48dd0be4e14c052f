#include "grid/generate/scoop.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "grid/generate/points.hpp"

// Three blocks: one upstream of the face, one in the duct, and one above the lip from inlet to outlet.
namespace vane {
namespace {

Edge edge_between(const Vec3& from, const Vec3& to, const Clustering& clustering,
                  const std::string& name = {}) {
    return {straight(from, to), clustering, name};
}

/// The index of the lip: the first point after which the outline no longer rises at more than 45 degrees.
std::size_t find_lip(const std::vector<Vec3>& outline) {
    std::size_t lip = 0;
    while (lip + 1 < outline.size() &&
           (outline[lip + 1] - outline[lip])[1] > std::abs((outline[lip + 1] - outline[lip])[0]))
        ++lip;
    return lip;
}

/// The part of the face between two heights. y must increase along the face.
std::vector<Vec3> between_heights(const std::vector<Vec3>& face, double low, double high) {
    const auto at = [&](double y) {
        const auto above =
            std::find_if(face.begin() + 1, face.end() - 1, [&](const Vec3& p) { return p[1] > y; });
        return above[-1] + ((y - above[-1][1]) / (above[0][1] - above[-1][1])) * (above[0] - above[-1]);
    };
    std::vector<Vec3> part{at(low)};
    std::copy_if(face.begin(), face.end(), std::back_inserter(part),
                 [&](const Vec3& p) { return p[1] > low && p[1] < high; });
    part.push_back(at(high));
    return part;
}

class ScoopBlocks {
public:
    ScoopBlocks(const ScoopDesign& scoop, const std::vector<Vec3>& outline)
        : scoop_(scoop),
          face_(outline.begin(), outline.begin() + find_lip(outline) + 1),
          hood_(outline.begin() + find_lip(outline), outline.end()),
          size_(std::ranges::max(outline, {}, [](const Vec3& p) { return p[1]; })[1]),
          wall_(scoop.wall_spacing * size_),
          inlet_(outline[0][0] - scoop.lengths[0] * size_) {
        std::vector<double> heights{0, face_.back()[1]};
        if (scoop.mouth) heights.insert(heights.begin() + 1, scoop.mouth->begin(), scoop.mouth->end());
        if (!std::ranges::is_sorted(heights, std::less_equal{}))
            reject("'mouth' must lie between the floor and the lip, which is at y = {:g}", heights.back());
        shape.blocks.emplace_back();
        for (int row = 0; row + 1 < std::ssize(heights); ++row)
            add_row_before_face(row, heights[row], heights[row + 1]);
        add_cover();
    }

    Shape shape;

private:
    void add_row_before_face(int row, double low, double high) {
        const std::vector<Vec3> points = between_heights(face_, low, high);
        const int cells =
            std::max(static_cast<int>(std::lround(scoop_.cells_y[0] * (high - low) / face_.back()[1])), 3);
        const Clustering across = cells * wall_ < high - low ? Clustering{wall_, wall_} : Clustering{};
        const bool is_mouth = row == 1;
        const Edge face{polyline(points), across, is_mouth ? "" : "face"};
        Piece& piece = shape.blocks[0].emplace_back(transfinite(
            scoop_.cells_x[0], cells,
            {edge_between({inlet_, low}, {inlet_, high}, across, "inlet"), face,
             edge_between({inlet_, low}, points.front(), {.last = wall_}, row == 0 ? "floor" : ""),
             edge_between({inlet_, high}, points.back(), {.last = wall_})}));
        piece.row = {row, 0};
        if (!is_mouth) return;

        const double end = std::max(points.front()[0], points.back()[0]) + scoop_.duct_length * size_;
        for (std::size_t n = 1; n < hood_.size() && hood_[n - 1][0] < end; ++n) {
            const Vec3 step = hood_[n] - hood_[n - 1];
            if (hood_[n - 1][1] + std::min(1.0, (end - hood_[n - 1][0]) / step[0]) * step[1] <= high)
                reject("the duct would come out through the hood; shorten 'duct_length'");
        }
        shape.blocks.push_back({transfinite(scoop_.cells_x[1], cells,
                                            {face, edge_between({end, low}, {end, high}, across, "suction"),
                                             edge_between(points.front(), {end, low}, {wall_}, "duct"),
                                             edge_between(points.back(), {end, high}, {wall_}, "duct")})});
    }

    void add_cover() {
        const double top = scoop_.height * size_;
        const auto piece_over = [&](const Edge& bottom, int cells, const char* before, const char* after) {
            const Vec3 from = bottom.curve.at(0);
            const Vec3 to = bottom.curve.at(1);
            return transfinite(cells, scoop_.cells_y[1],
                               {edge_between(from, {from[0], top}, {wall_}, before),
                                edge_between(to, {to[0], top}, {wall_}, after), bottom,
                                edge_between({from[0], top}, {to[0], top}, bottom.clustering, "top")});
        };
        const Curve hood = polyline(hood_);
        const double last = 1.5 * hood.length / scoop_.cells_x[2];
        const Vec3 outlet = hood_.back() + Vec3{scoop_.lengths[1] * size_, 0, 0};
        shape.blocks.push_back({piece_over(edge_between({inlet_, hood_[0][1]}, hood_[0], {.last = wall_}),
                                           scoop_.cells_x[0], "inlet", ""),
                                piece_over({hood, {wall_, last}, "hood"}, scoop_.cells_x[2], "", ""),
                                piece_over(edge_between(hood_.back(), outlet, {last}, "floor"),
                                           scoop_.cells_x[3], "", "outlet")});
    }

    const ScoopDesign& scoop_;
    std::vector<Vec3> face_;
    std::vector<Vec3> hood_;
    double size_;
    double wall_;
    double inlet_;
};

}  // namespace

std::vector<Vec3> read_outline(const std::filesystem::path& path, double unit) {
    std::vector<Vec3> outline = read_points(path, unit);
    outline.erase(std::unique(outline.begin(), outline.end()), outline.end());
    if (outline.front()[0] > outline.back()[0]) std::ranges::reverse(outline);
    if (outline.size() < 3 || outline.front()[1] != 0 || outline.back()[1] != 0)
        reject("{}: the outline needs three points or more, and must begin and end on the floor, at y = 0",
               path.string());
    const std::size_t lip = find_lip(outline);
    if (lip == 0)
        reject("{}: the outline must begin with a face that rises at more than 45 degrees", path.string());
    for (std::size_t n = lip + 1; n < outline.size(); ++n) {
        const Vec3 step = outline[n] - outline[n - 1];
        if (std::abs(step[1]) < 2 * step[0] && (outline[n][1] > 0 || n + 1 == outline.size())) continue;
        reject(
            "{}: behind its lip the outline must stay above the floor and slope by less than 2 in 1, which "
            "it does not on "
            "the way to ({:g}, {:g})",
            path.string(), outline[n][0], outline[n][1]);
    }
    return outline;
}

Shape make_shape(const ScoopDesign& scoop, const std::vector<Vec3>& outline) {
    return ScoopBlocks(scoop, outline).shape;
}

}  // namespace vane
