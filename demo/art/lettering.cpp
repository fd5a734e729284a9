#include "demo/art/lettering.hpp"

#include <array>
#include <sstream>

namespace scrim::demo {
namespace {

/// Where Inter is not installed, fontconfig gives the default sans-serif.
constexpr std::array families{"Inter Light", "Inter", "Inter Medium", "Inter SemiBold"};

struct Line {
    std::vector<cairo_glyph_t> glyphs;
    double width = 0;
};

/// Selects the font too.
Line lay_out(cairo_t* cr, const std::string& text, const Type& type) {
    const std::unique_ptr<cairo_font_options_t, decltype(&cairo_font_options_destroy)> options{
        cairo_font_options_create(), cairo_font_options_destroy};
    cairo_font_options_set_hint_style(options.get(), CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options.get(), CAIRO_HINT_METRICS_OFF);
    cairo_set_font_options(cr, options.get());
    cairo_select_font_face(cr, families.at(std::size_t(type.weight)), CAIRO_FONT_SLANT_NORMAL,
                           CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cr, type.size);

    // A glyph for each byte is always enough, so cairo allocates none of its own.
    Line line{.glyphs = std::vector<cairo_glyph_t>(text.size())};
    cairo_glyph_t* glyphs = line.glyphs.data();
    int count = int(text.size());
    if (text.empty() ||
        cairo_scaled_font_text_to_glyphs(cairo_get_scaled_font(cr), 0, 0, text.c_str(), -1, &glyphs,
                                         &count, nullptr, nullptr, nullptr)) {
        return {};
    }
    line.glyphs.resize(count);
    for (int i = 0; i < count; ++i) {
        line.glyphs[i].x += i * type.tracking;
    }
    cairo_text_extents_t extents;
    cairo_glyph_extents(cr, line.glyphs.data(), count, &extents);
    line.width = extents.x_advance;
    return line;
}

} // namespace

double write(cairo_t* cr, const std::string& text, Point at, const Type& type) {
    const Saved saved(cr);
    const Line line = lay_out(cr, text, type);
    cairo_translate(cr, at.x - line.width * int(type.align) / 2, at.y);
    // Outlines, because cairo 1.16 snaps cached glyphs to whole pixels and spaces them unevenly.
    cairo_glyph_path(cr, line.glyphs.data(), int(line.glyphs.size()));
    if (type.halo.a > 0) {
        stroke(cr, type.halo, 4);
        cairo_glyph_path(cr, line.glyphs.data(), int(line.glyphs.size()));
    }
    fill(cr, type.colour);
    return line.width;
}

std::vector<std::string> wrap(cairo_t* cr, const std::string& text, double width,
                              const Type& type) {
    const Saved saved(cr);
    std::vector<std::string> lines;
    std::istringstream words(text);
    for (std::string word; words >> word;) {
        if (!lines.empty() && lay_out(cr, lines.back() + ' ' + word, type).width <= width) {
            lines.back() += ' ' + word;
        } else {
            lines.push_back(word);
        }
    }
    return lines;
}

} // namespace scrim::demo
