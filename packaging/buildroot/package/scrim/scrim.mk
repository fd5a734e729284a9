################################################################################
#
# scrim
#
################################################################################

# For Buildroot 2025.02. Not built by the project: see docs/packaging.md.

SCRIM_VERSION = 0.1.0
# The checkout that holds this tree.
SCRIM_SITE = $(BR2_EXTERNAL_SCRIM_PATH)/../..
SCRIM_SITE_METHOD = local
SCRIM_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = --exclude '/build*'
SCRIM_LICENSE = MIT
SCRIM_LICENSE_FILES = LICENSE
SCRIM_INSTALL_STAGING = YES
SCRIM_DEPENDENCIES = host-pkgconf host-sdbus-cpp host-wayland cli11 fmt \
	json-for-modern-cpp libdrm libegl libgbm libgles libpng libxkbcommon \
	pixman sdbus-cpp systemd tomlplusplus wayland wayland-protocols wlroots
SCRIM_CONF_OPTS = -Dtests=false

ifeq ($(BR2_PACKAGE_SCRIM_DEMO),y)
SCRIM_CONF_OPTS += -Ddemo=true
SCRIM_DEPENDENCIES += cairo
else
SCRIM_CONF_OPTS += -Ddemo=false
endif

define SCRIM_USERS
	scrim -1 scrim -1 * - - video,render,input scrim system compositor
	- - scrim-control -1 * - - - may control scrim
endef

$(eval $(meson-package))
