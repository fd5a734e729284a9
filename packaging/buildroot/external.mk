include $(sort $(wildcard $(BR2_EXTERNAL_SCRIM_PATH)/package/*/*.mk))
