# A book and its rules. Each digest is a study aid in our own words, and model-written.
book: DFCR
title:
  en: DFCR General and Subsidiary Rules, 2018
  hi: डीएफसीआर सामान्य एवं सहायक नियम, 2018
in_exams: true

slips:
  - {number: 5, issued_on: 2020-07-17, in_force_on: 2020-07-17}

rules:
  - reference: SR 93(1)/1
    order: 930
    versions:
      - slip: 5
        change: add
        title:
          en: Certificate of competency
          hi: सक्षमता प्रमाण पत्र
        clauses:
          - label: (a)
            en: >-
              Staff who work trains get their certificate from the Principal of the DFCCIL Training
              Institute, who examines them first. It lasts three years at most. Until that institute is
              commissioned, the principals of zonal and divisional training institutes have the same power.
            hi: >-
              गाड़ी परिचालन करने वाले कर्मचारियों को प्रमाण पत्र डीएफसीसीआईएल प्रशिक्षण संस्थान के प्रधानाचार्य
              देते हैं, जो पहले उनकी परीक्षा लेते हैं। यह अधिक से अधिक तीन वर्ष चलता है। वह संस्थान चालू होने तक
              ज़ोनल और मंडल प्रशिक्षण संस्थानों के प्रधानाचार्यों को भी यही अधिकार है।
          - label: (b)
            en: >-
              A principal's certificate can be extended locally, but only as an exception: the holder is due
              for the refresher course, and no place could be booked at an institute. The limit is one year.
            hi: >-
              प्रधानाचार्य के दिए प्रमाण पत्र का स्थानीय विस्तार हो सकता है, पर केवल अपवाद के रूप में: जब धारक का
              पुनश्चर्या पाठ्यक्रम देय हो और किसी संस्थान में जगह बुक न हो पाई हो। इसकी सीमा एक वर्ष है।
          - label: (b)(i)
            en: >-
              An SM or ASM in grades E0 to E3 has two examiners, who sit together: the section's Traffic
              Inspector and its S&T supervisor. If satisfied, both write their remark on the certificate
              already held, and recommend it to the JGM/DGM (Safety). That officer countersigns it and
              states the period, up to one year.
            hi: >-
              ग्रेड E0 से E3 के स्टेशन मास्टर या सहायक स्टेशन मास्टर के दो परीक्षक होते हैं, जो साथ मिलकर परीक्षा लेते
              हैं: सेक्शन के यातायात निरीक्षक और एस एंड टी पर्यवेक्षक। संतुष्ट होने पर दोनों उसी प्रमाण पत्र पर
              टिप्पणी लिखते हैं और JGM/DGM (संरक्षा) को सिफारिश भेजते हैं। वे अधिकारी प्रतिहस्ताक्षर करके अवधि लिखते
              हैं, जो एक वर्ष तक हो सकती है।
          - label: (b)(ii)
            en: >-
              An MTS who works trains has one examiner: the section's Traffic Inspector. If satisfied, the
              TI writes a remark on the certificate already held, and recommends it to the
              Manager/Dy.PM/Area Officer. That officer countersigns it and states the period, up to one year.
            hi: >-
              गाड़ी परिचालन में लगे एमटीएस के एक ही परीक्षक होते हैं: सेक्शन के यातायात निरीक्षक। संतुष्ट होने पर वे
              उसी प्रमाण पत्र पर टिप्पणी लिखते हैं और प्रबंधक/Dy.PM/क्षेत्रीय अधिकारी को सिफारिश भेजते हैं। वे अधिकारी
              प्रतिहस्ताक्षर करके अवधि लिखते हैं, जो एक वर्ष तक हो सकती है।
          - label: (b)(iii)
            en: Nobody may be put on train operational duty unless their certificate is valid.
            hi: जिसका प्रमाण पत्र वैध नहीं है, उसे गाड़ी परिचालन की ड्यूटी पर नहीं लगाया जा सकता।
