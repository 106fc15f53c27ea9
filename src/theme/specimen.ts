/** A look that is given by itself has nothing to dress. These give it two windows, an icon, a pager and a menu. */

function window(name: string, words: string): string {
  return `<object name="${name}" window_size="240x110" padding="14" color="#20242c">
    <paint color="#eceef2"/><text valign="top">${words}</text></object>`;
}

export const SPECIMEN_SKINS = `<layout>
  ${window("Unfocused", "A window without the focus.")}
  ${window("Focused", "The window that has the focus.")}
  ${window("Icon", "This window was an icon.")}
</layout>`;

export const SPECIMEN_LINES = `
Style "Unfocused" DefaultGeometry +12+30
Style "Focused" DefaultGeometry -12+30
Style "Icon" StartIconic, NoFocusOnMap
*PagerGeometry -0-0
Popup "Menu"
  Title "Menu"
  Module "Open the &icon" Icon
  WindowList "&Windows"
  Nop ""
  Nop "Stippled"
EndPopup
Function "InitFunction"
  Module "I" Icon
  Module "I" Unfocused
  Module "I" Focused
  Module "I" Pager 0 1
  PinMenu "I" Menu
EndFunction
`;
