<Component xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Title>Brewing</Title>
  <Content>
    <Story xmlns="urn:fernhill">
      <headline>A good cup in three steps</headline>
      <body>
        <p>You need leaves, fresh water and a little patience.</p>
        <p><img xlink:href="../images/teapot.svg" alt="A teapot and two cups"/></p>
        <ol>
          <li><strong>Warm the pot</strong>, and add a spoonful for each cup.</li>
          <li><strong>Mind the water.</strong> <a xlink:href="ember.xml">Ember</a> likes it boiling; green tea does not.</li>
          <li><strong>Wait.</strong> <a xlink:href="night-garden.xml">Night Garden</a> takes the longest.</li>
        </ol>
      </body>
    </Story>
  </Content>
</Component>
