# For kirkstone. Not built by the project: docs/packaging.md says which recipes you must add.

SUMMARY = "Wayland system compositor with CSS filters"
SECTION = "graphics"
LICENSE = "MIT"
LIC_FILES_CHKSUM = "file://LICENSE;md5=b59606d7a3735e7b39a0c8392b7fa181"

# To pin a release, give your own repository and commit.
SRC_URI = "git://${SCRIM_CHECKOUT};protocol=file;usehead=1"
SRCREV = "${AUTOREV}"
PV .= "+git${SRCPV}"
S = "${WORKDIR}/git"

inherit meson pkgconfig features_check systemd useradd bash-completion

REQUIRED_DISTRO_FEATURES = "opengl systemd wayland"

DEPENDS = " \
    cli11 fmt libdrm libpng libxkbcommon nlohmann-json pixman sdbus-c++ sdbus-c++-tools-native \
    systemd tomlplusplus virtual/egl virtual/libgbm virtual/libgles2 wayland wayland-native \
    wayland-protocols wlroots \
"

EXTRA_OEMESON = "-Dtests=false"
PACKAGECONFIG ??= ""
PACKAGECONFIG[demo] = "-Ddemo=true,-Ddemo=false,cairo"

# Without usrmerge, units are in /lib. Users are made by the useradd class instead of sysusers.
do_install:append() {
    if [ "${systemd_system_unitdir}" != "${prefix}/lib/systemd/system" ]; then
        install -d ${D}${systemd_system_unitdir}
        mv ${D}${prefix}/lib/systemd/system/scrim.service ${D}${systemd_system_unitdir}
        rm -r ${D}${prefix}/lib/systemd
    fi
    rm -r ${D}${prefix}/lib/sysusers.d
    rmdir --ignore-fail-on-non-empty ${D}${prefix}/lib
}

USERADD_PACKAGES = "${PN}"
GROUPADD_PARAM:${PN} = "--system scrim-control; --system render; --system input"
USERADD_PARAM:${PN} = "--system --no-create-home --home-dir / --shell /bin/false --user-group \
    --groups video,render,input scrim"

SYSTEMD_SERVICE:${PN} = "scrim.service"
# It takes over the screen.
SYSTEMD_AUTO_ENABLE ?= "disable"

PACKAGES =+ "${PN}-filters ${PN}-demo"
FILES:${PN}-filters = "${libdir}/libscrim-filters${SOLIBS}"
FILES:${PN}-demo = "${bindir}/scrim-demo ${datadir}/scrim/demo"
FILES:${PN} += "${datadir}/dbus-1"

RDEPENDS:${PN} += "dbus seatd xkeyboard-config"
RDEPENDS:${PN}-demo += "${PN}"
