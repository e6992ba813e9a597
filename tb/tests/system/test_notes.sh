#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# A note about no dot or no picture names what really happened.
# shellcheck source=tb/tests/support/tap.sh
source tb/tests/support/tap.sh

text=('text 1 2 "AB"' 'set DSPON=1')

# play STATEMENT... runs an LC74775 with the options in `options`.
options=()
play() {
  script s.osd 'chip lc74775' "$@"
  exits 0 lc747 run --engine model --json report "${options[@]}" s.osd
}

# says FINDING TEXT
says() {
  jq -r --arg name "$1" '.findings[] | select(.name == $name) | .message' report >said
  holds said "$2"
}

both_say() {
  says no-dot "$1"
  says no-signal "$1"
}

test_what_the_host_left_out() {
  play 'video bars' 'set DSPON=1'
  says no-dot 'no character was written'
  play 'video bars' 'text 1 2 "AB"'
  says no-dot 'DSPON was never set'
  play 'video bars' "${text[@]}" 'set DSPON=0' 'wait 50ms'
  says no-dot 'DSPON was set, but then cleared'
  play 'video bars' 'text 1 2 " "' 'set RAMERS=1' 'wait 1ms' 'set DSPON=1'
  says no-dot 'every cell is blank'
  play 'video bars' "${text[@]}"
  says no-dot 'ended before the beam reached the text'
}

test_text_outside_the_picture_is_not_blamed_on_video_that_ends() {
  local low=('set VP=63' 'text 11 2 "AB"' 'set DSPON=1' 'wait 80ms')
  play 'set INT=1' "${low[@]}"
  says no-dot 'check VP, HP'
  play 'video bars' "${low[@]}" 'video off' 'wait 10ms'
  says no-dot 'check VP, HP'
}

test_what_the_video_lacks() {
  options=(--png p.png)
  play "${text[@]}"
  both_say 'has no video; give --video'
  play 'video flat noise=12dB' "${text[@]}"
  both_say 'the video has no sync'
  play 'video bars lose-vsync=20' "${text[@]}"
  says no-signal 'line sync but no vertical sync'
  play 'video bars' 'wait 10ms' 'video off' "${text[@]}"
  both_say 'the video ended at 10.0'
  play 'video bars field-lines=200' "${text[@]}"
  says no-signal 'never two whole fields in a row'
  options+=(--synin bars)
  play "${text[@]}"
  says no-signal 'only synin was given video'
}

test_a_muted_chip() {
  options=(--png p.png)
  play 'video bars' 'set MUT=1' "${text[@]}"
  says no-signal 'MUT is set'
  play 'video bars' 'pin mute_n 0' "${text[@]}"
  says no-signal 'the MUTE pin is low'
}

# Lines of 68 us are within the TV's range, and beyond the chip's.
test_sync_that_the_chip_cannot_hold() {
  play 'video bars gain=0.1' "${text[@]}" 'wait 100ms'
  says no-dot 'the video has sync, but the chip never locked'
  play 'video bars gain=0.1' "${text[@]}" 'wait 100ms' 'video off' 'wait 1ms'
  says no-dot 'the video has sync, but the chip never locked'
  play 'video bars' 'wait 60ms' 'video bars gain=0.1' 'wait 30ms' "${text[@]}" 'wait 50ms'
  says no-dot 'the video has sync, but the chip lost its lock at'
}

test_snap_and_movies_give_the_same_causes() {
  play 'video bars' 'wait 60ms' 'video flat' 'snap p.png'
  says early-picture 'the video has no sync'
  options=(--y4m m.y4m)
  play 'video flat' 'wait 10ms'
  says no-signal 'm.y4m shows no picture: the video has no sync'
  play 'video bars' 'wait 10ms'
  says no-signal 'the run stopped before a whole frame'
  play 'video bars' 'wait 40ms'
  lacks report no-signal
}

run_tests
