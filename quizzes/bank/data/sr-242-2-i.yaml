# Model-written, and not yet reviewed by a railway instructor. The format is in docs/developing.md.
rule: SR 242(2)(i)
slip: 1

questions:
  - key: standard-train
    clause: ""
    type: numeric
    en: How far past the loop crossover point do you look for the clearance board for a train of standard length?
    hi: मानक लंबाई की गाड़ी का लूप क्लियरेंस बोर्ड आप लूप के क्रॉसओवर कांटे से कितनी दूर खोजेंगे?
    answer: 750
    unit: {en: metres, hi: मीटर}
    why:
      en: It stands 750 metres on for a standard train.
      hi: मानक गाड़ी का बोर्ड 750 मीटर आगे होता है।

  - key: long-haul
    clause: ""
    type: numeric
    en: A long haul train is leaving the loop. How far past the crossover point is its clearance board?
    hi: लॉन्ग हॉल गाड़ी लूप से निकल रही है। उसका क्लियरेंस बोर्ड क्रॉसओवर कांटे से कितनी दूर है?
    answer: 1500
    unit: {en: metres, hi: मीटर}
    why:
      en: A long haul train's board is at 1500 metres.
      hi: लॉन्ग हॉल गाड़ी का बोर्ड 1500 मीटर पर होता है।

  - key: legend
    clause: ""
    type: short
    cadres: [mts, sm, loco_pilot]
    en: You find the loop line clearance board faded and report it. What legend should it show?
    hi: लूप लाइन क्लियरेंस बोर्ड धुंधला मिला और आप इसकी रिपोर्ट कर रहे हैं। उस पर क्या लिखा होना चाहिए?
    accepted:
      - {en: T/Loop, hi: टी/लूप}
      - {en: T/Loop board, hi: टी/लूप बोर्ड}
      - {en: Legend T/Loop}
    why:
      en: The board reads T/Loop.
      hi: बोर्ड पर T/Loop लिखा होता है।

  - key: measured-from
    clause: ""
    type: single
    cadres: [mts, sm]
    en: You are helping to check a T/Loop board's position. From where do you measure?
    hi: आप T/Loop बोर्ड की जगह जाँचने में मदद कर रहे हैं। दूरी कहाँ से नापेंगे?
    right:
      - {en: The loop's crossover point, hi: लूप के क्रॉसओवर कांटे से}
    wrong:
      - {en: The loop's starter signal, hi: लूप के स्टार्टर सिगनल से}
      - {en: The middle of the station building, hi: स्टेशन भवन के बीच से}
      - {en: The advanced starter, hi: एडवांस्ड स्टार्टर सिगनल से}
    why:
      en: Both distances run from the loop line's crossover point.
      hi: दोनों दूरियाँ लूप लाइन के क्रॉसओवर कांटे से नापी जाती हैं।

  - key: first-board
    clause: ""
    type: true_false
    cadres: [sm, train_manager, loco_pilot]
    safety_critical: true
    en: A long haul train leaving the loop has reached the T/Loop board at 750 metres. That is its clearance board.
    hi: लूप से निकलती लॉन्ग हॉल गाड़ी 750 मीटर वाले T/Loop बोर्ड पर पहुँची है। यही उसका क्लियरेंस बोर्ड है।
    answer: false
    why:
      en: That board is for standard trains. A long haul train's is at 1500 metres.
      hi: वह बोर्ड मानक गाड़ियों का है। लॉन्ग हॉल का बोर्ड 1500 मीटर पर है।
