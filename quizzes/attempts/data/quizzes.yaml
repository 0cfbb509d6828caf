# The pass marks are our default. No rule sets one.
- key: competency-practice
  title: "Practice: the certificate of competency"
  title_hi: "अभ्यास: सक्षमता प्रमाण पत्र"
  mode: practice
  pass_mark: 60
  parts:
    - {rule: SR 93(1)/1, questions: 10}

- key: competency-exam
  title: "Exam: the certificate of competency"
  title_hi: "परीक्षा: सक्षमता प्रमाण पत्र"
  mode: exam
  minutes: 20
  pass_mark: 60
  parts:
    - {rule: SR 93(1)/1, questions: 10}
