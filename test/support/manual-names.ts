/** Every keyword and function that AfterStep's and fvwm's five manuals name. */
const names = (text: string) => text.trim().split(/\s+/);

/** With the sections of the reference in which they belong. */
export const MANUAL_KEYWORDS = [
  [
    ["Docks"],
    names(`Animate AnimateDelay AnimateMain AnimateSteps AnimateStepsMain BalloonBack BalloonBorderColor
    BalloonBorderWidth BalloonDelay BalloonFont BalloonFore BalloonYOffset Balloons BgColor Colorset Columns ForceSize
    FullPush Geometry MaxColors NoBorder NoPush Pixmap Rows TextureColor TextureType WithdrawStyle`),
  ],
  [
    ["Dock buttons"],
    names("Folder Size Transient DropExec Swallow MaxSwallow SwallowModule MaxSwallowModule SwallowWindow"),
  ],
  [["Paths"], names("ModulePath IconPath PixmapPath *ScriptPath")],
  [
    ["Window options"],
    names(`FocusStyle StickyStyle UnfocusStyle AvoidCover AllowCover BorderWidth NoFocus Focus Icon NoIcon NoTitle
    Title NoHandles Handles WindowListSkip WindowListHit CirculateSkip CirculateHit StaysOnTop StaysPut StaysOnBack Layer
    Sticky Slippery StartIconic StartNormal StartsOnDesk StartsAnyWhere VerticalTitle HorizontalTitle ViewportX ViewportY
    NoButton Button SuppressIcons`),
  ],
  [
    ["Feels", "Menus"],
    names(`AutoReverse AutoTabThroughDesks AutoRaise MWMFunctionHints MWMDecorHints MWMHintOverride Xzap Yzap
    KeepIconWindows ClickToFocus ClickToRaise SloppyFocus StubbornIcons StubbornPlacement StubbornIconPlacement IconTitle
    StickyIcons CirculateSkipIcons CenterOnCirculate ClickTime OpaqueMove OpaqueResize EdgeScroll EdgeResistance
    SmartPlacement RandomPlacement NoPPosition DecorateTransients AppsBackingStore BackingStore SaveUnders DontMoveOff
    XorValue MenusHigh PagingDefault Cursor Function Popup Mouse Key Style DeskTopSize`),
  ],
  [
    ["Looks", "Older looks"],
    names(`ButtonTextureType ButtonMaxColors ButtonBgColor ButtonTextureColor ButtonPixmap DecorateFrames FrameNorth
    FrameSouth FrameEast FrameWest FrameNE FrameSE FrameNW FrameSW MArrowPixmap MenuPinOn MenuPinOff TexturedHandle
    TextGradientColor GradientText ButtonNoBorder DrawMenuBorders TextureMenuItemsIndividually SeparateButtonTitle
    ButtonSize ResizeMoveGeometry MenuMiniPixmaps IconFont IconBox RubberBand TitleTextAlign TitlebarNoPush TitleButton
    TitleButtonStyle TitleButtonSpacing TitleButtonBalloons TitleButtonBalloonBorderWidth TitleButtonBalloonBorderColor
    TitleButtonBalloonYOffset TitleButtonBalloonDelay DefaultStyle FWindowStyle UWindowStyle SWindowStyle MenuItemStyle
    MenuTitleStyle MenuHiliteStyle MenuStippleStyle MyStyle`),
  ],
  [
    ["Styles"],
    names(`Font ForeColor BackColor TextStyle DrawTextBackground MaxColors BackGradient BackMultiGradient BackPixmap
    Inherit`),
  ],
  [["Start folders"], names("Command Extension Include KeepName MiniPixmap Name Order")],
  [["Menu items"], names("Title Nop MiniPixmap SmallMiniPixmap LargeMiniPixmap")],
];

export const MANUAL_COMMANDS = names(`Background BackgroundForeign Beep BookmarkWindow Category CategoryTree
  ChangeColorscheme ChangeFeel ChangeLook ChangeTheme ChangeThemeFile ChangeWindowDown ChangeWindowUp Close CursorMove
  Delete Desk DesktopEntry Destroy Exec ExecBrowser ExecEditor ExecInTerm Focus Fullscreen Function GetHelp GoToBookmark
  GotoDeskViewport GotoPage Iconify InstallBackground InstallColorscheme InstallFeel InstallFont InstallIcon InstallLook
  InstallThemeFile InstallTile KIPCsendMessageAll KillAllModulesByName KillModuleByName Lower Maximize Module Move Nop
  PasteSelection PinMenu PopUp PutOnBack PutOnTop QuickRestart Quit Raise RaiseLower Refresh Resize Restart
  RestartModuleByName RestartModuleList SET_FLAGS SET_MASK SET_NAME SaveWorkspace Scroll Send_WindowList Set SetLayer
  Shade SignalReloadGTKRCFile Stick StopModuleList TakeFrameShot TakeScreenShot TakeWindowShot Test
  ToggleLayer TogglePage UNLOCK Wait WarpBack WarpFore WindowList WindowsDesk`);
