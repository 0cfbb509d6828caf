# No rule says what these examinations ask, how long they last or what passes. The 60% is our default.
- key: sm-refresher-exam
  title: "Refresher examination: SM/ASM"
  title_hi: "पुनश्चर्या परीक्षा: स्टेशन मास्टर / सहायक स्टेशन मास्टर"
  mode: exam
  cadre: sm
  minutes: 60
  pass_mark: 60
  review: after_sitting
  parts:
    - {rule: SR 93(1)/1, questions: 4}
    - {rule: SR 13(3)/1, questions: 4, scenarios: 2}
    - {rule: SR 156(1)(i), questions: 2, scenarios: 1}
    - {rule: SR 168(II), questions: 4, scenarios: 2}
    - {rule: GR 199, questions: 5, scenarios: 2}
    - {rule: GR 218(5), questions: 4, scenarios: 1}
    - {questions: 8, scenarios: 1}

- key: mts-refresher-exam
  title: "Refresher examination: MTS"
  title_hi: "पुनश्चर्या परीक्षा: एमटीएस"
  mode: exam
  cadre: mts
  minutes: 45
  pass_mark: 60
  review: after_sitting
  parts:
    - {rule: SR 93(1)/1, questions: 3}
    - {rule: SR 139(1)/1, questions: 2}
    - {rule: SR 156(1)(i), questions: 3, scenarios: 1}
    - {rule: SR 168(II), questions: 3}
    - {rule: GR 199, questions: 4, scenarios: 1}
    - {rule: GR 273(3), questions: 3}
    - {questions: 5}

- key: sm-extension-exam
  title: "Local extension examination: SM/ASM"
  title_hi: "स्थानीय अवधि विस्तार परीक्षा: स्टेशन मास्टर / सहायक स्टेशन मास्टर"
  mode: exam
  cadre: sm
  minutes: 30
  pass_mark: 60
  review: after_sitting
  parts:
    - {rule: SR 93(1)/1, questions: 2}
    - {rule: SR 13(3)/1, questions: 2, scenarios: 1}
    - {rule: GR 199, questions: 3, scenarios: 1}
    - {rule: GR 218(5), questions: 2, scenarios: 1}
    - {questions: 7, scenarios: 1}

- key: mts-extension-exam
  title: "Local extension examination: MTS"
  title_hi: "स्थानीय अवधि विस्तार परीक्षा: एमटीएस"
  mode: exam
  cadre: mts
  minutes: 25
  pass_mark: 60
  review: after_sitting
  parts:
    - {rule: SR 93(1)/1, questions: 2}
    - {rule: SR 156(1)(i), questions: 2, scenarios: 1}
    - {rule: GR 199, questions: 3}
    - {questions: 7}
