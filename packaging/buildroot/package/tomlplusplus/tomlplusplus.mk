################################################################################
#
# tomlplusplus
#
################################################################################

# scrim needs it. Remove this one if your Buildroot has its own.

TOMLPLUSPLUS_VERSION = 3.4.0
TOMLPLUSPLUS_SITE = $(call github,marzer,tomlplusplus,v$(TOMLPLUSPLUS_VERSION))
TOMLPLUSPLUS_LICENSE = MIT
TOMLPLUSPLUS_LICENSE_FILES = LICENSE
TOMLPLUSPLUS_INSTALL_STAGING = YES
TOMLPLUSPLUS_CONF_OPTS = -Dgenerate_cmake_config=false

$(eval $(meson-package))
