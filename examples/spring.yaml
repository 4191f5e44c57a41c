# The processing times are made up.
from: 2027-01-11
passports:
  - name: Main
    expires: 2031-05-02
  - name: Second
holidays: [DE-BE]
trips:
  - name: Delhi
    depart: 2027-02-12
    return: 2027-02-19
    processing: 7 working days
  - name: Lisbon
    depart: 2027-03-01
    return: 2027-03-06
    processing: none
  - name: Beijing
    depart: 2027-03-17
    return: 2027-03-25
    processing: 10 working days
    express: 4 working days
    closed: [2027-02-05..2027-02-12]
  - name: Chicago
    depart: 2027-04-05
    return: 2027-04-12
    processing: 3 weeks
