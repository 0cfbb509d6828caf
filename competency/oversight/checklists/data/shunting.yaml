# Model-written, in our own words. Each item says no more than its clause does.
key: shunting
title:
  en: Shunting
  hi: शंटिंग
cadre: train_manager
rule: SR 139(1)/1
slip: 9
items:
  - clause: ""
    en: >-
      Gets the Station Master's instructions for the shunting of their train.
    hi: >-
      अपनी गाड़ी की शंटिंग के लिए स्टेशन मास्टर से निर्देश लेते हैं।
  - clause: ""
    safety_critical: true
    en: >-
      Has the moves made as the Station Master instructed.
    hi: >-
      शंटिंग वैसे ही कराते हैं जैसे स्टेशन मास्टर ने निर्देश दिया है।
  - clause: ""
    safety_critical: true
    en: >-
      Oversees in person every move that concerns their train.
    hi: >-
      अपनी गाड़ी से जुड़ी हर शंटिंग स्वयं अपनी देखरेख में कराते हैं।
