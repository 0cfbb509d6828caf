# Model-written, in our own words. Each item says no more than its clause does.
key: securing-points
title:
  en: Securing points
  hi: कांटे सुरक्षित करना
cadre: mts
rule: SR 156(1)(i)
slip: 7
items:
  - clause: "(1)"
    en: >-
      In non-interlocked working, picks a clamp that suits the points.
    hi: >-
      गैर-अंतर्पाशित कार्य में कांटों के लिए उपयुक्त क्लैंप चुनते हैं।
  - clause: "(1)"
    safety_critical: true
    en: >-
      Clamps the points before trains run over them at up to 30 kmph.
    hi: >-
      गाड़ियों के 30 किमी/घंटा तक की गति से गुज़रने से पहले कांटों पर क्लैंप लगाते हैं।
  - clause: "(1)"
    safety_critical: true
    en: >-
      Padlocks the clamped points as well.
    hi: >-
      क्लैंप लगे कांटों पर पैडलॉक भी लगाते हैं।
