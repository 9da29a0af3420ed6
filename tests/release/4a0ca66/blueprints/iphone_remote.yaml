blueprint:
  name: iPhone remote
  description: >-
    Drives the projector's menu from the remote in the iPhone's Control Centre.
    Swipes move the cursor and a tap is Enter. First add the projector's media
    player to HomeKit, as an accessory.
  domain: automation
  input:
    projector:
      name: Projector
      selector:
        entity:
          filter:
            integration: sony_display
            domain: media_player
    information:
      name: The ⓘ button
      default: menu
      selector: &key
        select:
          mode: dropdown
          custom_value: true
          options:
            - { value: menu, label: Menu }
            - { value: back, label: Back }
            - { value: info, label: Status }
            - { value: input, label: Next input }
            - { value: picture_muting, label: Picture muting }
            - { value: nothing, label: Nothing }
    back:
      name: The Back button
      default: back
      selector: *key
    play_pause:
      name: The Play/Pause button
      default: nothing
      selector: *key

# Quick swipes arrive in their order.
mode: queued
max: 30

variables:
  buttons:
    arrow_up: up
    arrow_down: down
    arrow_left: left
    arrow_right: right
    select: enter
    back: !input back
    exit: !input back
    information: !input information
    play_pause: !input play_pause

triggers:
  - trigger: event
    event_type: homekit_tv_remote_key_pressed
    event_data:
      entity_id: !input projector

# Swipes made during warm-up would otherwise all arrive when it ends.
conditions:
  - condition: sony_display.is_ready
    target: &projector
      entity_id: !input projector

actions:
  - condition: "{{ trigger.event is defined }}"
  - variables:
      key: "{{ buttons.get(trigger.event.data.key_name) or 'nothing' }}"
  - condition: "{{ key != 'nothing' }}"
  - action: sony_display.press_key
    target: *projector
    data:
      key: "{{ key }}"
