// Stands in for a station's working rules in the demo.
#import "/layouts/document.typ": data, document-page
#show: document-page.with(title: data.title)

#heading(data.title)
#for line in data.lines { par(line) }
