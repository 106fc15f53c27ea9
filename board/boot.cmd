# U-Boot's script. The build fills in the words between @ signs.
#
# The slot and the tries that it has left are kept in two raw sectors before the first partition, each with
# a checksum, so that no power cut can harm a file system. Every start costs a try, and the service gives
# them back once it is drawing. With none left, the other slot is started. `trial` names a slot whose
# firmware is new, and is only passed on.
#
# A slot's label gives the sizes of its parts and the kernel's options. One that is being written has no
# label, and is never started.
#
# There are no loops here: a U-Boot that reads its serial port ends one at Ctrl+C, which any noise can be.

# Keeps the initramfs and the device tree where a 32-bit kernel can reach them.
setenv bootm_size a000000

setenv read_state '${devtype} read @STATE_ADDRESS@ ${sector} 1 && env import -c @STATE_ADDRESS@ 200 slot tries trial'
setenv pack_state 'mw.b @STATE_ADDRESS@ 0 200; env export -c -s 200 @STATE_ADDRESS@ slot tries trial'
setenv write_state '${devtype} write @STATE_ADDRESS@ @FIRST_STATE@ 1; ${devtype} write @STATE_ADDRESS@ @SECOND_STATE@ 1'
setenv change_slot 'if test ${slot} = a; then setenv slot b; else setenv slot a; fi; setenv tries @TRIES@'
setenv take_try 'if test ${tries} = 0; then run change_slot; fi; setexpr tries ${tries} - 1; run pack_state write_state'
setenv find_slot 'if test ${slot} = a; then setenv base @SLOT_A@; else setenv base @SLOT_B@; fi'
setenv load_label 'setexpr sector ${base} + @LABEL@ && ${devtype} read @STATE_ADDRESS@ ${sector} @LABEL_SECTORS@'
setenv read_label 'env import -c @STATE_ADDRESS@ @LABEL_BYTES@ options kernel_sectors initrd_sectors initrd_bytes dtb_sectors'
setenv announce 'echo "Quayside: starting slot ${slot}, with ${tries} more tries"'
setenv load_dtb 'setexpr sector ${base} + @DTB@ && ${devtype} read @DEVICE_TREE_ADDRESS@ ${sector} ${dtb_sectors}'
setenv load_kernel '@LOAD_DEVICE_TREE@ && setexpr sector ${base} + @KERNEL@ && ${devtype} read @KERNEL_ADDRESS@ ${sector} ${kernel_sectors}'
setenv load_initrd 'setexpr sector ${base} + @INITRD@ && ${devtype} read @INITRD_ADDRESS@ ${sector} ${initrd_sectors}'
setenv set_options 'setenv bootargs "${options} quayside_slot=${slot} quayside_trial=${trial}"'
setenv start_kernel '@BOOT_COMMAND@ @KERNEL_ADDRESS@ @INITRD_ADDRESS@:${initrd_bytes} @DEVICE_TREE_ADDRESS@'
setenv start_slot 'run find_slot load_label read_label announce set_options load_kernel load_initrd start_kernel'

setenv slot a
setenv tries @TRIES@
${devtype} dev ${devnum}
setenv sector @FIRST_STATE@
if run read_state; then
  true
else
  setenv sector @SECOND_STATE@
  run read_state
fi

run take_try
run start_slot

# A slot that cannot be started gives way to the other at once, even on a card that takes no writes.
setenv tries 0
run take_try
run start_slot
reset
