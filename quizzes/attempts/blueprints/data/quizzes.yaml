# The pass marks are our default. No rule sets one.
- key: competency-practice
  title: "Practice: the certificate of competency"
  title_hi: "अभ्यास: सक्षमता प्रमाण पत्र"
  mode: practice
  pass_mark: 60
  parts:
    - {rule: SR 93(1)/1, questions: 8, scenarios: 2}

- key: competency-exam
  title: "Exam: the certificate of competency"
  title_hi: "परीक्षा: सक्षमता प्रमाण पत्र"
  mode: exam
  minutes: 20
  review: after_sitting
  pass_mark: 60
  parts:
    - {rule: SR 93(1)/1, questions: 10}

- key: all-rules-practice
  title: "Practice: all the rules"
  title_hi: "अभ्यास: सभी नियम"
  mode: practice
  parts:
    - {questions: 15, scenarios: 5}

- key: wind-practice
  title: "Practice: double stack trains in wind"
  title_hi: "अभ्यास: तेज़ हवा में डबल स्टैक गाड़ियाँ"
  mode: practice
  parts:
    - {rule: SR 13(3)/1, questions: 6, scenarios: 4}

- key: markers-practice
  title: "Practice: A and AG marker lights"
  title_hi: "अभ्यास: A और AG मार्कर बत्तियाँ"
  mode: practice
  parts:
    - {rule: SR 124(4)-1, questions: 4}

- key: shunting-practice
  title: "Practice: the train manager in shunting"
  title_hi: "अभ्यास: शंटिंग में ट्रेन मैनेजर"
  mode: practice
  parts:
    - {rule: SR 139(1)/1, questions: 5}

- key: turnouts-practice
  title: "Practice: speed over points and turnouts"
  title_hi: "अभ्यास: कांटों और टर्नआउट पर गति"
  mode: practice
  parts:
    - {rule: GR 156(1), questions: 4, scenarios: 4}

- key: non-interlocked-practice
  title: "Practice: non-interlocked working"
  title_hi: "अभ्यास: गैर-अंतर्पाशित कार्य"
  mode: practice
  parts:
    - {rule: SR 156(1)(i), questions: 5, scenarios: 3}

- key: no-brake-van-practice
  title: "Practice: a train with no brake van"
  title_hi: "अभ्यास: बिना ब्रेक वैन की गाड़ी"
  mode: practice
  parts:
    - {rule: SR 168(II), questions: 6, scenarios: 4}

- key: material-train-practice
  title: "Practice: material trains"
  title_hi: "अभ्यास: मैटेरियल गाड़ियाँ"
  mode: practice
  parts:
    - {rule: GR 199, questions: 6, scenarios: 4}

- key: following-trains-practice
  title: "Practice: following trains on a temporary single line"
  title_hi: "अभ्यास: अस्थायी इकहरी लाइन पर अनुगामी गाड़ियाँ"
  mode: practice
  parts:
    - {rule: GR 218(5), questions: 6, scenarios: 4}

- key: loop-board-practice
  title: "Practice: the loop clearance board"
  title_hi: "अभ्यास: लूप क्लियरेंस बोर्ड"
  mode: practice
  parts:
    - {rule: SR 242(2)(i), questions: 4, scenarios: 2}

- key: level-crossing-practice
  title: "Practice: level crossing warning and locking"
  title_hi: "अभ्यास: समपार की चेतावनी और लॉकिंग"
  mode: practice
  parts:
    - {rule: GR 273(3), questions: 6}

- key: radio-block-practice
  title: "Practice: line block by portable radio (Indian Railways)"
  title_hi: "अभ्यास: पोर्टेबल रेडियो से लाइन ब्लॉक (भारतीय रेल)"
  mode: practice
  parts:
    - {rule: Para 19, questions: 6}
