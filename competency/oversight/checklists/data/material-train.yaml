# Model-written, in our own words. Each item says no more than its clause does.
key: material-train
title:
  en: Working a material train
  hi: मैटेरियल गाड़ी का संचालन
cadre: sm
rule: GR 199
items:
  - clause: "(1)(a)"
    en: >-
      Takes the supervisor's written notice: the work, the line it occupies, any line it may infringe, and the time needed.
    hi: >-
      पर्यवेक्षक से लिखित सूचना लेते हैं: काम क्या है, गाड़ी किस लाइन पर रहेगी, किन लाइनों का अतिलंघन हो सकता है, और कितना समय चाहिए।
  - clause: "(1)"
    safety_critical: true
    en: >-
      Lets work begin only when every line that it will obstruct is blocked.
    hi: >-
      काम तभी शुरू होने देते हैं जब उससे अवरुद्ध होने वाली हर लाइन पर ब्लॉक हो।
  - clause: "(1)(b)"
    safety_critical: true
    en: >-
      For work in the station section, sets the points against the blocked line and puts stop plugs on their switches or buttons.
    hi: >-
      स्टेशन सेक्शन में काम हो तो कांटे ब्लॉक वाली लाइन के विरुद्ध सेट करते हैं और उनके स्विच या बटन पर स्टॉप प्लग लगाते हैं।
  - clause: "(1)(b)"
    en: >-
      For work in the station section, turns on the buzzer if there is one.
    hi: >-
      स्टेशन सेक्शन में काम हो और बजर लगा हो तो उसे चालू करते हैं।
  - clause: "(1)(c)(i)"
    safety_critical: true
    en: >-
      For work in the block section, blocks back or forward before sending the train.
    hi: >-
      ब्लॉक सेक्शन में काम हो तो गाड़ी भेजने से पहले ब्लॉक बैक या ब्लॉक फॉरवर्ड करते हैं।
  - clause: "(1)(c)(i)"
    safety_critical: true
    en: >-
      Sends it into the block section with the Rule 103 authority and a caution order.
    hi: >-
      गाड़ी को नियम 103 वाला प्राधिकार और सतर्कता आदेश देकर ब्लॉक सेक्शन में भेजते हैं।
  - clause: "(1)(c)(ii)"
    safety_critical: true
    en: >-
      If the work must stop trains on an adjacent line, blocks that line back or forward too.
    hi: >-
      काम के लिए बगल की लाइन की गाड़ियाँ रोकनी हों तो उस लाइन को भी ब्लॉक बैक या ब्लॉक फॉरवर्ड करते हैं।
  - clause: "(1)(c)(iii)"
    safety_critical: true
    en: >-
      If an adjacent line stays open but may be infringed, gives a caution order to each train that enters the section.
    hi: >-
      बगल की लाइन चालू रहे पर उसके अतिलंघन की आशंका हो, तो सेक्शन में जाने वाली हर गाड़ी को सतर्कता आदेश देते हैं।
  - clause: "(3)(b)"
    en: >-
      Gets ready to receive the train once the supervisor has called.
    hi: >-
      पर्यवेक्षक की सूचना आने पर गाड़ी लेने की व्यवस्था करते हैं।
  - clause: "(3)(d)"
    safety_critical: true
    en: >-
      Restarts normal working only after the supervisor writes in the Train Signal Register that the section is clear and the train complete.
    hi: >-
      सामान्य संचालन तभी शुरू करते हैं जब पर्यवेक्षक ट्रेन सिगनल रजिस्टर में लिख दें कि सेक्शन साफ़ है और गाड़ी पूरी आ गई है।
