# Model-written, and not yet reviewed by a railway instructor. The format is in docs/developing.md.
rule: SR 139(1)/1
slip: 9

questions:
  - key: who-supervises
    clause: ""
    type: single
    cadres: [mts, sm, train_manager]
    safety_critical: true
    en: A wagon is to be detached from a train whose train manager is present. Who supervises the shunting?
    hi: गाड़ी से एक वैगन काटना है और उसके ट्रेन मैनेजर मौजूद हैं। शंटिंग का पर्यवेक्षण कौन करेगा?
    right:
      - {en: The train manager in person, hi: ट्रेन मैनेजर स्वयं}
    wrong:
      - {en: The senior pointsman on duty, hi: ड्यूटी का वरिष्ठ कांटेवाला}
      - {en: The loco pilot, hi: लोको पायलट}
      - {en: The assistant loco pilot, hi: सहायक लोको पायलट}
    why:
      en: A guard or train manager who is with the train supervises its shunting personally.
      hi: गाड़ी के साथ मौजूद गार्ड या ट्रेन मैनेजर उसकी शंटिंग खुद देखते हैं।

  - key: whose-instructions
    clause: ""
    type: short
    cadres: [mts, sm, train_manager]
    en: A train manager is supervising the shunting of their train. Under whose instructions? Name the post.
    hi: ट्रेन मैनेजर अपनी गाड़ी की शंटिंग करा रहे हैं। वे किसके निर्देश पर काम करते हैं? पद लिखें।
    accepted:
      - {en: Station Master, hi: स्टेशन मास्टर}
      - {en: The Station Master, hi: स्टेशन मास्टर के}
      - {en: Station Master on duty, hi: स्टेशन मास्टर के निर्देश पर}
      - {en: SM, hi: एसएम}
      - {en: SM on duty, hi: ड्यूटी वाले स्टेशन मास्टर}
      - {en: On duty Station Master, hi: ड्यूटी पर तैनात स्टेशन मास्टर}
      - {en: On duty SM, hi: ऑन ड्यूटी स्टेशन मास्टर}
      - {en: Duty Station Master, hi: स्टेशन मास्टर के निर्देश}
      - {en: Duty SM, hi: स्टेशन मास्टर के निर्देशानुसार}
      - {en: Station Master's instructions, hi: एसएम के निर्देश पर}
      - {en: Station Master (SM), hi: स्टे.मा.}
      - {en: Stn Master, hi: ऑन ड्यूटी एसएम}
      - {en: SM/ASM, hi: ड्यूटी स्टेशन मास्टर}
    why:
      en: The Station Master instructs, and the train manager supervises.
      hi: निर्देश स्टेशन मास्टर देते हैं और पर्यवेक्षण ट्रेन मैनेजर करते हैं।

  - key: left-to-you
    clause: ""
    type: single
    cadres: [mts]
    safety_critical: true
    en: The train manager says, "It is only one wagon, shunt it while I have tea." What do you do?
    hi: ट्रेन मैनेजर कहते हैं, "एक ही वैगन है, मैं चाय पीता हूँ, तुम शंटिंग कर लो।" आप क्या करेंगे?
    right:
      - {en: Ask them to come and supervise it, hi: उनसे आकर पर्यवेक्षण करने को कहेंगे}
    wrong:
      - {en: Ask the SM to come and supervise it, hi: स्टेशन मास्टर से आकर पर्यवेक्षण करने को कहेंगे}
      - {en: Ask the loco pilot to supervise it, hi: लोको पायलट से पर्यवेक्षण करने को कहेंगे}
      - {en: Ask them to put that order in writing, hi: उनसे यह आदेश लिखकर देने को कहेंगे}
    why:
      en: The train manager personally supervises all of the train's shunting, however small.
      hi: शंटिंग छोटी हो या बड़ी, अपनी गाड़ी का पर्यवेक्षण ट्रेन मैनेजर खुद करते हैं।

  - key: attaching-too
    clause: ""
    type: true_false
    cadres: [mts, train_manager]
    en: A train manager who is with the train supervises when wagons are attached to it, as well as when they are detached.
    hi: गाड़ी के साथ मौजूद ट्रेन मैनेजर वैगन काटने के साथ-साथ वैगन जोड़ने का भी पर्यवेक्षण करते हैं।
    answer: true
    why:
      en: The duty covers all shunting connected with that train.
      hi: यह ज़िम्मेदारी उस गाड़ी से जुड़ी हर शंटिंग की है।

  - key: changed-plan
    clause: ""
    type: true_false
    cadres: [mts, sm, train_manager]
    safety_critical: true
    en: Being the supervisor, the train manager may have wagons put on a line other than the one the SM ordered, without asking.
    hi: पर्यवेक्षक होने के नाते ट्रेन मैनेजर बिना पूछे वैगन स्टेशन मास्टर की बताई लाइन के बजाय दूसरी लाइन पर रखवा सकते हैं।
    answer: false
    why:
      en: The train manager supervises under the Station Master's instructions.
      hi: ट्रेन मैनेजर स्टेशन मास्टर के निर्देश के अधीन ही पर्यवेक्षण करते हैं।
