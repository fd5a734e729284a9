docs_environment = environment()
docs_environment.prepend('PATH', meson.project_build_root() / 'compositor',
  meson.project_build_root() / 'dbus')
test('docs', find_program('check-docs'), depends: [scrim, scrimctl], env: docs_environment, timeout: 600)
