blueprint:
  name: Lamp hours reminder
  description: Reminds you to order a lamp each time the projector has turned off
    with its lamp at or over a number of hours, until the lamp timer is reset.
  domain: automation
  input:
    projector:
      name: Projector
      selector:
        entity:
          filter:
          - integration: sony_display
            domain:
            - media_player
          multiple: false
          reorder: false
    lamp_hours:
      name: Lamp hours sensor
      selector:
        entity:
          filter:
          - integration: sony_display
            domain:
            - sensor
            device_class:
            - duration
          multiple: false
          reorder: false
    limit:
      name: Hours
      description: The projector's operating instructions give the lamp's life.
      default: 2000
      selector:
        number:
          min: 1.0
          max: 50000.0
          mode: box
          unit_of_measurement: h
          step: 1.0
    also:
      name: Further actions
      description: For example a message to a phone. They can use `{{ message }}`.
      default: []
      selector:
        action: {}
variables:
  projector: !input projector
  lamp_hours: !input lamp_hours
  limit: !input limit
  hours: '{{ states(lamp_hours) | int(0) }}'
  message: '{{ state_attr(projector, ''friendly_name'') }} has run {{ hours }} hours
    on its lamp.'
triggers:
- trigger: sony_display.off
  target:
    entity_id: !input projector
conditions: '{{ hours >= limit }}'
actions:
- action: persistent_notification.create
  data:
    notification_id: '{{ lamp_hours }}'
    title: Time to order a lamp
    message: '{{ message }}'
- sequence: !input also
