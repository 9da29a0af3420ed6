blueprint:
  name: Movie night
  description: >-
    Lowers the screen while the projector warms up, and turns the lights off when
    the picture is there. When the projector is switched off, the lights come on
    and the screen goes up.
  domain: automation
  input:
    projector:
      name: Projector
      selector:
        entity:
          filter:
            integration: sony_display
            domain: media_player
    screen:
      name: Screen
      description: A motorized screen, which Home Assistant calls a cover. Optional.
      default: []
      selector:
        entity:
          multiple: true
          filter:
            domain: cover
    open_lowers:
      name: Opening lowers the screen
      description: Turn this on if the screen moves the wrong way.
      default: false
      selector:
        boolean:
    lights:
      name: Lights
      description: The lights that go off for the film. Optional.
      default: {}
      selector:
        target:
          entity:
            domain: light
    brightness:
      name: Brightness afterwards
      description: How bright the lights come on when the projector is switched off.
      default: 40
      selector:
        number:
          min: 1
          max: 100
          unit_of_measurement: "%"
    transition:
      name: Fade time
      description: How long the lights take to go off or come on.
      default: 5
      selector:
        number:
          min: 0
          max: 60
          unit_of_measurement: s

mode: queued

variables:
  screen: !input screen
  open_lowers: !input open_lowers
  lights: !input lights

triggers:
  - trigger: sony_display.warming_up
    target: &projector
      entity_id: !input projector
  - trigger: sony_display.ready
    target: *projector
  - trigger: sony_display.cooling
    target: *projector
  - trigger: sony_display.off
    target: *projector

actions:
  # Run with no trigger, it could not tell which way to move the screen.
  - condition: "{{ trigger.to is defined }}"
  - variables:
      lit: "{{ trigger.to in ['warming_up', 'on'] }}"
      # Some projectors skip warming up or cooling, so either step may be the first.
      switched: "{{ lit != (trigger['from'] in ['warming_up', 'on']) }}"
  - if: "{{ switched and screen | count > 0 }}"
    then:
      - action: "cover.{{ 'open' if lit == open_lowers else 'close' }}_cover"
        continue_on_error: true
        target:
          entity_id: !input screen
  - condition: "{{ lights | count > 0 }}"
  - choose:
      - conditions: "{{ trigger.to == 'on' }}"
        sequence:
          - action: light.turn_off
            target: !input lights
            data:
              transition: !input transition
      - conditions: "{{ switched and not lit }}"
        sequence:
          - action: light.turn_on
            target: !input lights
            data:
              brightness_pct: !input brightness
              transition: !input transition
