# Newest first. Until 0.18, pkg-config's name had no version in it.
wlroots_releases = {
  '0.20': ['wlroots-0.20', []],
  '0.19': ['wlroots-0.19', []],
  '0.18': ['wlroots-0.18', []],
  '0.17': ['wlroots', ['>=0.17', '<0.18']],
  '0.15': ['wlroots', ['>=0.15.1', '<0.16']],
}
wlroots = dependency('', required: false)
foreach release : ['0.20', '0.19', '0.18', '0.17', '0.15']
  if not wlroots.found() and get_option('wlroots') in ['auto', release]
    wlroots = dependency(wlroots_releases[release][0], version: wlroots_releases[release][1],
      method: 'pkg-config', required: false, include_type: 'system')
  endif
endforeach
if not wlroots.found()
  error('scrim needs wlroots @0@, which pkg-config does not find. See docs/wlroots.md.'.format(
    get_option('wlroots') == 'auto' ? '0.15.1, 0.17, 0.18, 0.19 or 0.20' : get_option('wlroots')))
endif

subdir('features')

wlr_sources = files(
  'backend.cpp',
  'backend_parts.cpp',
  'buffer_protocols.cpp',
  'input.cpp',
  'own_role.cpp',
  'renderer.cpp',
  'request_guard.cpp',
  'scan_out.cpp',
  'shell.cpp',
)
if wlr_has['RENDER_PASSES']
  wlr_sources += files(
    'passes/dmabuf_check.cpp',
    'passes/input.cpp',
    'passes/output_commit.cpp',
    'passes/render_pass.cpp',
    'passes/renderer.cpp',
    'passes/shell.cpp',
    'passes/textures.cpp',
  )
else
  wlr_sources += files(
    'immediate/headless_output.cpp',
    'immediate/input.cpp',
    'immediate/output_commit.cpp',
    'immediate/renderer.cpp',
    'immediate/request_checks.cpp',
    'immediate/shell.cpp',
  )
endif
