# A book and its rules. Each digest is a study aid in our own words, and model-written.
# It cites the rules and posts of Indian Railways, so it is for practice unless a quiz names it.
book: IR
title:
  en: Indian Railways working instructions
  hi: भारतीय रेल के कार्य अनुदेश
in_exams: false

rules:
  - reference: Para 19
    order: 190
    versions:
      - change: add
        title:
          en: Line block by portable radio
          hi: पोर्टेबल रेडियो से लाइन ब्लॉक
        clauses:
          - label: ".1"
            en: >-
              The circular notice names the engineering official in charge, who is an SSE or higher. Nobody
              else may take a block by portable radio.
            hi: >-
              सर्कुलर नोटिस में प्रभारी इंजीनियरिंग अधिकारी का नाम होता है, जो SSE या उससे ऊपर के पद के होते
              हैं। उनके सिवा कोई पोर्टेबल रेडियो से ब्लॉक नहीं ले सकता।
          - label: ".2"
            en: >-
              The DOM's message to all concerned names that official and the last train before the block. It
              also says that the block will be given on advice from the section by portable radio.
            hi: >-
              सभी संबंधितों को भेजे गए DOM के संदेश में उस अधिकारी का नाम और ब्लॉक से पहले की अंतिम गाड़ी होती है।
              उसमें यह भी होता है कि जब सेक्शन से पोर्टेबल रेडियो पर सूचना आएगी, तब ब्लॉक दिया जाएगा।
          - label: ".3"
            en: >-
              A PWI with no private number (PN) sheet borrows one from the section's Traffic Inspector, and
              gives it back when the work ends.
            hi: >-
              PWI के पास प्राइवेट नंबर (PN) शीट न हो तो वे सेक्शन के यातायात निरीक्षक से लेते हैं और काम खत्म
              होने पर लौटा देते हैं।
          - label: ".4"
            en: >-
              The official speaks to the SCOR before setting out from the station. The SCOR gives the rough
              time of the block, and says which train, by number and description,
              will be the last before it.
            hi: >-
              स्टेशन से निकलने से पहले अधिकारी SCOR से बात करते हैं। SCOR ब्लॉक का अनुमानित समय और उससे पहले
              की अंतिम गाड़ी का नंबर और विवरण बताते हैं।
          - label: ".5"
            en: >-
              Once that train has passed, the official has the site protected under Rules 15.08 and 15.09, and
              makes sure of the protection. Only then does the official radio the Station Master, report it
              and give a PN.
            hi: >-
              वह गाड़ी निकल जाने पर अधिकारी नियम 15.08 और 15.09 के अनुसार कार्यस्थल का बचाव कराते हैं और स्वयं
              उसकी तसल्ली करते हैं। इसके बाद ही वे रेडियो पर स्टेशन मास्टर को इसकी सूचना और PN देते हैं।
          - label: ".6"
            en: >-
              The Station Master tells the SCOR and the station at the other end. When the SCOR permits the
              block, the Station Master radios this to the PWI with a PN, and tells the other end that the
              block has been given.
            hi: >-
              स्टेशन मास्टर SCOR और दूसरे सिरे के स्टेशन को बताते हैं। SCOR की अनुमति मिलने पर वे रेडियो से
              PWI को PN के साथ इसकी सूचना देते हैं, और दूसरे सिरे को बताते हैं कि ब्लॉक दे दिया गया है।
          - label: ".7"
            en: >-
              The PWI leaves a representative at the station with a signed memo, its time and PN blank. When
              the work is done and the track is safe, the official removes the protection and radios the
              representative, who gets a PN from the PWI. The representative fills in the PN and the time, and
              hands in the memo. With the memo in hand, the Station Master tells the SCOR and the other end,
              and cancels the block.
            hi: >-
              PWI स्टेशन पर अपने प्रतिनिधि को हस्ताक्षरित मेमो देकर रखते हैं, जिसमें समय और PN खाली रहते हैं। काम
              पूरा और ट्रैक सुरक्षित होने पर अधिकारी बचाव हटाकर प्रतिनिधि को रेडियो पर बताते हैं, और PWI उसे PN देते
              हैं। प्रतिनिधि PN और समय भरकर मेमो सौंपता है। मेमो मिलने पर स्टेशन मास्टर SCOR और दूसरे सिरे को बताते
              हैं और ब्लॉक रद्द करते हैं।
          - label: " Note"
            en: >-
              If the portable radio fails, para 18 applies instead.
            hi: >-
              पोर्टेबल रेडियो खराब हो जाए तो इसकी जगह पैरा 18 लागू होता है।
