id: weekdays
name: Every Monday to Friday
weekend: [saturday, sunday]
holidays: []
closed: []
open: []
