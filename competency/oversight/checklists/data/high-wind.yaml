# Model-written, in our own words. Each item says no more than its clause does.
key: high-wind
title:
  en: Double stack trains in high wind
  hi: तेज़ हवा में डबल स्टैक गाड़ियाँ
cadre: sm
rule: SR 13(3)/1
slip: 8
items:
  - clause: "(2)"
    en: >-
      Acknowledges the buzzer that sounds in wind of more than 50 kmph.
    hi: >-
      हवा 50 किमी/घंटा से तेज़ होने पर बजने वाले बजर को स्वीकार करते हैं।
  - clause: "(2)(a)"
    safety_critical: true
    en: >-
      At once tells OCC and the adjacent Station Masters of the wind, and that trains must be controlled.
    hi: >-
      ओसीसी और निकटवर्ती स्टेशन मास्टरों को तुरंत बताते हैं कि हवा असामान्य है और गाड़ियों को नियंत्रित करना होगा।
  - clause: "(2)(a)"
    en: >-
      Exchanges private numbers for that message.
    hi: >-
      इस संदेश पर प्राइवेट नंबर लेते और देते हैं।
  - clause: "(2)(b)"
    safety_critical: true
    en: >-
      While the wind is above 50 kmph, starts no double stack train, lets none run through, and gives Line Clear for none.
    hi: >-
      हवा 50 किमी/घंटा से तेज़ रहने तक किसी डबल स्टैक गाड़ी को न रवाना करते हैं, न थ्रू जाने देते हैं, न लाइन क्लियर देते हैं।
  - clause: "(2)(c)"
    en: >-
      Tries every means at hand to give the wind speed to the Loco Pilot and Train Manager of a double stack train between stations.
    hi: >-
      स्टेशनों के बीच चल रही डबल स्टैक गाड़ी के लोको पायलट और ट्रेन मैनेजर तक हवा की गति पहुँचाने की हर उपलब्ध साधन से कोशिश करते हैं।
  - clause: "(2)(d)"
    safety_critical: true
    en: >-
      On a double line, sends no train towards a double stack train that is clearing the section, until sure that it has arrived whole with every container intact.
    hi: >-
      दोहरी लाइन पर सेक्शन खाली कर रही डबल स्टैक गाड़ी की ओर तब तक कोई गाड़ी नहीं भेजते, जब तक पक्का न कर लें कि वह पूरी आ गई है और हर कंटेनर सही-सलामत है।
  - clause: "(2)(e)"
    safety_critical: true
    en: >-
      In that wind, allows no train on a line next to a standing double stack train.
    hi: >-
      ऐसी हवा में, खड़ी डबल स्टैक गाड़ी से सटी लाइन पर कोई गाड़ी नहीं चलने देते।
  - clause: "(2)(e)"
    en: >-
      If another kind of train is let past it on a line further off, limits that train to 30 kmph.
    hi: >-
      दूसरी तरह की गाड़ी को ऐसी लाइन से निकालें जो उससे सटी नहीं है, तो उसकी गति 30 किमी/घंटा तक सीमित रखते हैं।
  - clause: "(2)(f)"
    safety_critical: true
    en: >-
      Runs double stack trains normally again only when the wind is below the danger level, after consulting OCC and the adjacent Station Masters.
    hi: >-
      डबल स्टैक गाड़ियों का सामान्य संचालन तभी शुरू करते हैं जब हवा खतरे के स्तर से कम हो जाए और ओसीसी तथा निकटवर्ती स्टेशन मास्टरों से परामर्श हो जाए।
