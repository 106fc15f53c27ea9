// libxkbcommon, asked a line at a time:
//   layout NAME [VARIANT]   starts afresh with that layout
//   down CODE, up CODE      a key, by the kernel's number; down answers with its symbol and what it types
//   levels CODE             its symbol for each state: 1 is Shift, 2 AltGr, 4 Caps Lock and 8 Num Lock
//   name NAME               the usual name of a symbol, and its character in hexadecimal
#include <xkbcommon/xkbcommon-compose.h>
#include <xkbcommon/xkbcommon.h>

#include <array>
#include <iostream>
#include <sstream>
#include <string>

namespace {

constexpr xkb_keycode_t kEvdevOffset = 8;
constexpr std::array kStateModifiers = {"Shift", "Mod5", "Lock", "Mod2"};

std::string name_of(xkb_keysym_t symbol) {
  std::array<char, 64> name{};
  xkb_keysym_get_name(symbol, name.data(), name.size());
  return name.data();
}

void print_levels(xkb_keymap* keymap, xkb_keycode_t key) {
  xkb_state* state = xkb_state_new(keymap);
  for (unsigned bits = 0; bits < 1U << kStateModifiers.size(); bits++) {
    xkb_mod_mask_t mask = 0;
    for (size_t bit = 0; bit < kStateModifiers.size(); bit++) {
      if (bits & (1U << bit)) mask |= 1U << xkb_keymap_mod_get_index(keymap, kStateModifiers[bit]);
    }
    xkb_state_update_mask(state, mask, 0, 0, 0, 0, 0);
    std::cout << (bits ? " " : "") << name_of(xkb_state_key_get_one_sym(state, key));
  }
  std::cout << '\n';
  xkb_state_unref(state);
}

// A dead key followed by a key that it does not go with types "cancelled".
void print_stroke(xkb_state* state, xkb_compose_state* compose, xkb_keycode_t key) {
  const xkb_keysym_t symbol = xkb_state_key_get_one_sym(state, key);
  const bool is_fed = xkb_compose_state_feed(compose, symbol) == XKB_COMPOSE_FEED_ACCEPTED;
  const xkb_compose_status status = is_fed ? xkb_compose_state_get_status(compose) : XKB_COMPOSE_NOTHING;
  std::array<char, 64> text{};
  if (status == XKB_COMPOSE_COMPOSED) xkb_compose_state_get_utf8(compose, text.data(), text.size());
  if (status == XKB_COMPOSE_NOTHING && xkb_keysym_to_utf32(symbol) >= ' ') {
    xkb_keysym_to_utf8(symbol, text.data(), text.size());
  }
  std::cout << name_of(symbol) << '\t' << (status == XKB_COMPOSE_CANCELLED ? "cancelled" : text.data())
            << '\n';
}

}  // namespace

int main() {
  xkb_context* context = xkb_context_new(XKB_CONTEXT_NO_ENVIRONMENT_NAMES);
  xkb_compose_state* compose = xkb_compose_state_new(
      xkb_compose_table_new_from_locale(context, "en_US.UTF-8", XKB_COMPOSE_COMPILE_NO_FLAGS),
      XKB_COMPOSE_STATE_NO_FLAGS);
  xkb_keymap* keymap = nullptr;
  xkb_state* state = nullptr;
  for (std::string line; std::getline(std::cin, line);) {
    std::string verb, subject, variant;
    std::istringstream(line) >> verb >> subject >> variant;
    if (verb == "layout") {
      const xkb_rule_names names{"evdev", "pc105", subject.c_str(), variant.c_str(), ""};
      xkb_state_unref(state);
      xkb_keymap_unref(keymap);
      keymap = xkb_keymap_new_from_names(context, &names, XKB_KEYMAP_COMPILE_NO_FLAGS);
      if (!keymap) return 1;
      state = xkb_state_new(keymap);
      xkb_compose_state_reset(compose);
    } else if (verb == "name") {
      const xkb_keysym_t symbol = xkb_keysym_from_name(subject.c_str(), XKB_KEYSYM_NO_FLAGS);
      std::cout << name_of(symbol) << ' ' << std::hex << xkb_keysym_to_utf32(symbol) << '\n';
    } else {
      const xkb_keycode_t key = std::stoul(subject) + kEvdevOffset;
      if (verb == "levels") print_levels(keymap, key);
      if (verb == "down") print_stroke(state, compose, key);
      if (verb != "levels") xkb_state_update_key(state, key, verb == "down" ? XKB_KEY_DOWN : XKB_KEY_UP);
    }
  }
}
